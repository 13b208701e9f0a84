using System.Net;
using WindSweep.Silo.Hosting;

namespace WindSweep.Silo.Web;

/// <summary>Where HTTP is served. With a token, every route but the health checks asks for it.</summary>
internal sealed record WebSettings(IPAddress Address, int Port, string? Token)
{
    public string Url => $"http://{new IPEndPoint(Ports.IsWildcard(Address) ? IPAddress.Loopback : Address, Port)}/";

    // A record would print the token.
    public override string ToString() => Url;
}
