using System.Net;
using System.Net.Sockets;

namespace WindSweep.Tests.Support;

internal static class FreePort
{
    // Below the range that the system gives to outgoing connections, so a port stays free while its server restarts.
    private const int First = 12_000, Count = 17_000;

    private static int _taken = Random.Shared.Next(Count);

    public static int Next()
    {
        while (true)
        {
            int port = First + (Interlocked.Increment(ref _taken) % Count);
            try
            {
                using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
            }
        }
    }
}
