using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using WindSweep.Analysis.Typesetting;
using WindSweep.Silo.CommandLines;
using WindSweep.Silo.Web.Guards;

namespace WindSweep.Silo.Web.Pages;

/// <summary>The refusal that a browser gets. It stands alone, since its style sheet would be refused too.</summary>
internal static class SignInPage
{
    private static readonly byte[] Style = Asset.All["styles/sign-in.css"].Content;

    private static readonly string Policy =
        $"{SecurityHeaders.Nothing}; form-action 'self'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Style))}'";

    public static Task WriteAsync(HttpContext context, string nextPath, bool wasWrong)
    {
        Markup? mistake = wasWrong ? new Markup().Add($"<p role=\"alert\">That is not this cluster's token.</p>") : null;
        Markup form = new Markup().Add($"""
            <form method="post" action="{TokenGuard.SignIn}">
              <h1>Sign in to WindSweep</h1>
              {mistake}
              <label for="token">Token</label>
              <input id="token" name="token" type="password" autocomplete="current-password" aria-describedby="hint"
                required autofocus>
              <p id="hint">The silos were started with it, in <code>{HostOptions.TokenVariable}</code> or
                <code>--token-file</code>.</p>
              <input name="next" type="hidden" value="{nextPath}">
              <button>Sign in</button>
            </form>
            """);
        string page = $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Sign in · WindSweep</title>
            <style>{Encoding.UTF8.GetString(Style)}</style>
            <main>{form}</main>
            </html>
            """;
        context.Response.Headers.ContentSecurityPolicy = Policy;
        return Results.Text(page, "text/html", Encoding.UTF8, StatusCodes.Status401Unauthorized).ExecuteAsync(context);
    }
}
