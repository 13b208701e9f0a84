using System.Text.RegularExpressions;

namespace WindSweep.Tests.Browser.Fixtures;

internal static partial class DashboardProcess
{
    /// <summary>The address that <c>windsweep run --dashboard</c> prints, once its own sweep has ended.</summary>
    public static async Task<Uri> AddressAsync(ChildProcess client)
    {
        await client.WaitForTextAsync("until Ctrl-C");
        return new Uri(Address().Match(client.Errors).Value);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+/")]
    private static partial Regex Address();
}
