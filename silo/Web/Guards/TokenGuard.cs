using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using WindSweep.Silo.Operations;
using WindSweep.Silo.Web.Api;
using WindSweep.Silo.Web.Pages;

namespace WindSweep.Silo.Web.Guards;

/// <summary>Asks for the token everywhere but at the health checks: of programs as a bearer, and of browsers in a form.</summary>
internal sealed class TokenGuard(string token)
{
    public const string SignIn = "/sign-in", SignOut = "/sign-out";

    private const int LongestField = 8192;

    private readonly byte[] _tokenHash = HashOf(token);
    private readonly SessionCookie _session = new(token, TimeProvider.System);

    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        return (request.Method, request.Path.Value) switch
        {
            (_, Health.Live or Health.Ready) => next(context),
            ("POST", SignIn) => SignInAsync(context),
            _ when !HasBearer(request) && !_session.IsIn(request) => RefuseAsync(context),
            ("POST", SignOut) => SignOutAsync(context),
            ("GET", SignIn) => SeeAsync(context, "/"),
            _ => next(context),
        };
    }

    // Hashes have one length, so the time of a comparison tells nothing of the token's.
    private static byte[] HashOf(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static Task RefuseAsync(HttpContext context)
    {
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Problems.WantsPage(context.Request)
            ? SignInPage.WriteAsync(context, context.Request.GetEncodedPathAndQuery(), wasWrong: false)
            : throw new ProblemException(
                StatusCodes.Status401Unauthorized, "the token is missing or wrong; send it as 'Authorization: Bearer TOKEN'");
    }

    private static Task SignOutAsync(HttpContext context)
    {
        SessionCookie.Remove(context);
        return SeeAsync(context, "/");
    }

    private static Task SeeAsync(HttpContext context, string path)
    {
        (context.Response.StatusCode, context.Response.Headers.Location) = (StatusCodes.Status303SeeOther, path);
        return Task.CompletedTask;
    }

    // Browsers read "//host" and "/\host" as another site, and drop tabs before they do.
    private static bool IsOwnPath(string path) =>
        path is ['/'] or ['/', not ('/' or '\\'), ..] && path.All(c => c is > ' ' and <= '~');

    private bool IsToken(string? given) =>
        given is not null && CryptographicOperations.FixedTimeEquals(HashOf(given), _tokenHash);

    private bool HasBearer(HttpRequest request) =>
        AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out AuthenticationHeaderValue? header)
        && header.Scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) && IsToken(header.Parameter);

    private async Task SignInAsync(HttpContext context)
    {
        using var reader = new FormReader(context.Request.Body) { ValueCountLimit = 4, ValueLengthLimit = LongestField };
        var form = new FormCollection(await reader.ReadFormAsync(context.RequestAborted));
        string next = IsOwnPath(form["next"].ToString()) ? form["next"].ToString() : "/";
        if (IsToken(form["token"].ToString().Trim()))
        {
            _session.Add(context);
            await SeeAsync(context, next);
        }
        else
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            await SignInPage.WriteAsync(context, next, wasWrong: true);
        }
    }
}
