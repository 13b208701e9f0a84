using System.Diagnostics;
using WindSweep.Statistics;
using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Sweeps;

/// <summary>
/// The same commands in this build and in the first release, in turns. A result is the median of the rounds' ratios.
/// </summary>
internal sealed class FirstRelease : IBenchmark
{
    private const int LongestSeconds = 1800;

    public string Name => "first-release";

    public async IAsyncEnumerable<Measurement> MeasureAsync()
    {
        string[] programs = [await Published.PathToAsync("windsweep"), await PublishReleaseAsync()];
        using var folder = new ScratchFolder();
        async Task<Measurement> CompareAsync(string name, int rounds, double target, params string[] arguments)
        {
            List<double>[] seconds = [[], []];
            for (int turn = 0; turn < 2 * rounds; turn++)
            {
                // Each round has the other program go first.
                int side = (turn + turn / 2) % 2;
                using var output = new ScratchFolder();
                seconds[side].Add(await SecondsAsync(programs[side], [.. arguments, "--out", output.PathTo("out")]));
            }

            return new Measurement(
                $"{name}, beside {Commits.FirstRelease}",
                $"{new Sample(seconds[0]).Median:F2} s",
                $"{new Sample(seconds[1]).Median:F2} s",
                $"{new Sample(seconds[0].Zip(seconds[1], (now, then) => then / now)).Median:F2}x as fast",
                $"{target}x or more");
        }

        string[] EmptyRuns(int repeats, string levels) => ["run", folder.Write(
            "empty.yaml", $"repeats: {repeats}\nfactors: {{instance: borssele-1, iterations: 1{levels}}}")];
        const string FourCells = ", sm: [SR, SS], ma: [IE, SA]", EightCells = ", sm: [SR, SS], ma: [OI, IE, GD, SA]";
        yield return await CompareAsync("One empty run", 11, 1.5, EmptyRuns(1, ""));
        yield return await CompareAsync("`run paper`", 5, 1.7, "run", "paper");
        yield return await CompareAsync("200,000 empty runs", 3, 2, EmptyRuns(50_000, FourCells));

        string large = folder.PathTo("large");
        await SecondsAsync(programs[0], [.. EmptyRuns(100_000, EightCells), "--out", large]);
        yield return await CompareAsync("`report` on 800,000 runs", 3, 3, "report", large);
        Directory.Delete(Path.Combine(large, "store", "sweeps", "empty", "digest"), recursive: true);
        yield return await CompareAsync("The same without the stored digest", 1, 1, "report", large);

        string gaussian = folder.Write("gaussian.yaml", "base: borssele-4\nwake: gaussian");
        string[] search = ["--json", "--iterations", "2e6"];
        yield return await CompareAsync("`solve`'s default", 5, 1.5, ["solve", "borssele-4", .. search]);
        yield return await CompareAsync("The same with Gaussian wakes", 5, 1.5, ["solve", gaussian, .. search]);
    }

    // A search says how long its iterations took, without the program's start.
    private static async Task<double> SecondsAsync(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = new ChildProcess(program, arguments);
        Finished finished = (await process.WaitAsync(LongestSeconds)).Expect(0);
        return arguments[0] == "solve" ? finished.Json.GetProperty("seconds").GetDouble() : clock.Elapsed.TotalSeconds;
    }

    private static async Task<string> PublishReleaseAsync()
    {
        string folder = Repository.PathTo($"artifacts/{Commits.FirstRelease}");
        string program = Path.Combine(folder, "windsweep");
        if (!File.Exists(program))
        {
            using var source = new ScratchFolder();
            await Commits.CopyAsync(Commits.FirstRelease, source.Root);
            using var publish = new ChildProcess(
                "dotnet", ["publish", source.PathTo("client"), "-c", "Release", "--disable-build-servers", "-o", folder]);
            (await publish.WaitAsync(LongestSeconds)).Expect(0);
        }

        return program;
    }
}
