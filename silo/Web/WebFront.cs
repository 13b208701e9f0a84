using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using WindSweep.Silo.Operations;

namespace WindSweep.Silo.Web;

/// <summary>The dashboard and the HTTP API. They need an <c>IGrainFactory</c> and an <c>IBlobStore</c> among the services.</summary>
internal static class WebFront
{
    /// <summary>An empty builder, so that no settings file or ASP.NET variable can open another port.</summary>
    public static WebApplicationBuilder CreateBuilder(WebSettings settings)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { EnvironmentName = Environments.Production });
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name))));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(settings.Address, settings.Port));
        builder.Services.AddSingleton(settings).AddRouting();
        return builder;
    }

    public static ISiloBuilder AddWebFront(this ISiloBuilder silo) => silo;

    public static IClientBuilder AddWebFront(this IClientBuilder client) => client;

    public static void MapWebFront(this WebApplication app)
    {
        string? token = app.Services.GetRequiredService<WebSettings>().Token;
        app.Use((context, next) => token is null || context.Request.Path.Value is Health.Live or Health.Ready
            || CryptographicOperations.FixedTimeEquals(
                Encoding.UTF8.GetBytes(context.Request.Headers.Authorization.ToString()), Encoding.UTF8.GetBytes($"Bearer {token}"))
            ? next(context)
            : Results.Unauthorized().ExecuteAsync(context));
    }
}
