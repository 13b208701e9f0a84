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
            "--name", name, "--silo-port", $"{FreePort.Next()}", "--gateway-port", $"{FreePort.Next()}",
            "--http-port", $"{httpPort}", .. threads, .. options,
        ];
        Process = machine.Start(Program, arguments, environment);
    }

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "windsweep-silo");

    public string Name { get; }

    public Uri Url { get; }

    public ChildProcess Process { get; }

    public string Log => Process.Output + Process.Errors;

    public async Task<SiloProcess> JoinedAsync()
    {
        await Process.WaitForTextAsync("joined cluster");
        return this;
    }

    public void Dispose() => Process.Dispose();
}
