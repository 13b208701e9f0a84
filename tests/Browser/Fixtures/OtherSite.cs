using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace WindSweep.Tests.Browser.Fixtures;

/// <summary>One page on a loopback port of its own, standing in for any other site that the user has open.</summary>
internal sealed class OtherSite(WebApplication app, int port) : IAsyncDisposable
{
    public static async Task<OtherSite> ServeAsync(string html)
    {
        int port = FreePort.Next();
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        WebApplication app = builder.Build();
        app.Run(context => context.Response.WriteAsync($"<!doctype html>{html}"));
        await app.StartAsync();
        return new OtherSite(app, port);
    }

    /// <summary>To a browser, 127.0.0.1 is the dashboard's own site and may use its cookie; localhost is not.</summary>
    public Uri UrlAs(string host) => new($"http://{host}:{port}/");

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
