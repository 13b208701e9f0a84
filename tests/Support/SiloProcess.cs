using System.Text.RegularExpressions;

namespace WindSweep.Tests.Support;

/// <summary>A real windsweep-silo, on free ports.</summary>
internal sealed class SiloProcess : IDisposable
{
    public SiloProcess(string name, Machine machine, IReadOnlyDictionary<string, string> environment, params string[] options)
    {
        int httpPort = FreePort.Next();
        string[] threads = options.Contains("--threads") ? [] : ["--threads", "1"];
        Name = name;
        Url = new Uri($"http://{machine.Address}:{httpPort}/");
        string[] arguments =
        [
            "--name", name, "--silo-port", $"{SiloPort}", "--gateway-port", $"{GatewayPort}",
            "--http-port", $"{httpPort}", .. threads, .. options,
        ];
        Process = machine.Start(Program, arguments, environment);
    }

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "windsweep-silo");

    public string Name { get; }

    public int SiloPort { get; } = FreePort.Next();

    public int GatewayPort { get; } = FreePort.Next();

    public Uri Url { get; }

    public ChildProcess Process { get; }

    public string Log => Process.Output + Process.Errors;

    /// <summary>Whether an Orleans address, such as 127.0.0.1:11111@157, is this silo's.</summary>
    public bool IsAt(string address) => address.Contains($":{SiloPort}@", StringComparison.Ordinal);

    public async Task<SiloProcess> JoinedAsync()
    {
        await Process.WaitForTextAsync("joined cluster");
        return this;
    }

    public Task RejoinedAsync() =>
        Eventually.HoldsAsync($"{Name} has rejoined", () => Regex.IsMatch(Log, "(?s)evicted.*joined cluster"), () => Log);

    public void Dispose() => Process.Dispose();
}
