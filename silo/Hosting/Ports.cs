using System.Net;
using System.Net.Sockets;
using WindSweep.Formats.Text;

namespace WindSweep.Silo.Hosting;

internal static class Ports
{
    public static bool IsWildcard(IPAddress address) => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    /// <summary>
    /// Returns the port if it is free, or a free one for 0. On Linux, Orleans would share a port with another silo
    /// and say nothing, so it is tried here first.
    /// </summary>
    public static int Claim(IPAddress address, int port, string option, params int[] taken)
    {
        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            int bound = (socket.LocalEndPoint as IPEndPoint)?.Port ?? port;
            return !taken.Contains(bound) ? bound
                : port == 0 ? Claim(address, port, option, taken)
                : throw new InputException($"{option} {port} is one of this silo's other ports");
        }
        catch (SocketException error)
        {
            string advice = error.SocketErrorCode == SocketError.AddressAlreadyInUse ? $"; choose another with {option}" : "";
            throw new InputException($"cannot listen on {new IPEndPoint(address, port)}: {error.Message}{advice}");
        }
    }
}
