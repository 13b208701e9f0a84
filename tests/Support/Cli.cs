namespace WindSweep.Tests.Support;

/// <summary>The real command line, built beside the tests.</summary>
internal static class Cli
{
    public static string ClientPath { get; } = Path.Combine(AppContext.BaseDirectory, "windsweep");

    public static ChildProcess Start(params string[] arguments) => new(ClientPath, arguments);

    public static Task<Finished> RunAsync(params string[] arguments) => RunAsync(null, arguments);

    public static async Task<Finished> RunAsync(IReadOnlyDictionary<string, string> environment, params string[] arguments)
    {
        using var process = new ChildProcess(ClientPath, arguments, environment);
        return await process.WaitAsync();
    }
}
