using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Sweeps;

/// <summary>
/// The README's first command as on a fresh machine, with no packages, no build and no running compiler. The last
/// commit is set beside the first release.
/// </summary>
internal sealed class FirstCommand : IBenchmark
{
    private const int LongestSeconds = 1800;

    // The compiler's server would outlive the command, so the command gets a process group that is ended after it.
    private const string Script = """
        cd "$1"; set -m
        dotnet run --project client -c Release -- run paper --out results/paper &
        wait $!; status=$?; kill -- -$! 2>/dev/null; exit $status
        """;

    public string Name => "first-command";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        double[] now = await SecondsAsync("HEAD"), then = await SecondsAsync(Commits.FirstRelease);
        string[] steps = ["Fetching packages", "Building", "Running the sweep"];
        for (int step = 0; step < steps.Length; step++)
        {
            yield return new Measurement(steps[step], $"{now[step]:F1} s", $"{then[step]:F1} s", "");
        }

        yield return new Measurement(
            $"The first command, beside {Commits.FirstRelease}",
            $"{now.Sum():F1} s",
            $"{then.Sum():F1} s",
            $"{now.Sum() / then.Sum():F2}x the time",
            "1.2x at most");
    }

    // Each step ends with a file, whose time tells when.
    private static async Task<double[]> SecondsAsync(string commit)
    {
        using ScratchFolder source = new(), cache = new();
        await Commits.CopyAsync(commit, source.Root);
        Dictionary<string, string> fresh = new()
        {
            ["NUGET_PACKAGES"] = cache.PathTo("packages"),
            ["NUGET_HTTP_CACHE_PATH"] = cache.PathTo("downloads"),
            ["SharedCompilationId"] = $"{Guid.NewGuid():N}",
            ["MSBUILDDISABLENODEREUSE"] = "1",
        };
        DateTime start = DateTime.UtcNow;
        using var command = new ChildProcess("bash", ["-c", Script, "bash", source.Root], fresh);
        (await command.WaitAsync(LongestSeconds)).Expect(0);
        DateTime LastOf(string name) =>
            Directory.GetFiles(source.Root, name, SearchOption.AllDirectories).Max(File.GetLastWriteTimeUtc);
        DateTime[] ends = [start, LastOf("project.assets.json"), LastOf("windsweep.deps.json"), LastOf("report.html")];
        return [.. ends.Zip(ends[1..], (before, after) => (after - before).TotalSeconds)];
    }
}
