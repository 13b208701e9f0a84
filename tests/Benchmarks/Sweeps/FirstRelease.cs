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

    // The two programs start a search's clock at different points, before and after the tables are built. So the time
    // of its iterations is the time that it reports, less that of the same search with one iteration.
    private static async Task<double> SecondsAsync(string program, string[] arguments)
    {
        async Task<Finished> RunAsync(string[] words)
        {
            using var process = new ChildProcess(program, words);
            return (await process.WaitAsync(LongestSeconds)).Expect(0);
        }

        var clock = Stopwatch.StartNew();
        Finished finished = await RunAsync(arguments);
        if (arguments[0] != "solve")
        {
            return clock.Elapsed.TotalSeconds;
        }

        string[] shortest = [.. arguments];
        shortest[Array.IndexOf(shortest, "--iterations") + 1] = "1";
        Finished start = await RunAsync(shortest);
        return finished.Json.GetProperty("seconds").GetDouble() - start.Json.GetProperty("seconds").GetDouble();
    }

    private static async Task<string> PublishReleaseAsync()
    {
        string folder = Repository.PathTo($"artifacts/{Commits.FirstRelease}");
        string program = Path.Combine(folder, "windsweep");
        if (!File.Exists(program))
        {
            using var source = new ScratchFolder();
            await Commits.CopyAsync(Commits.FirstRelease, source.Root);
            string[] options = ["-c", "Release", "--disable-build-servers", "-o", folder];
            using var publish = new ChildProcess("dotnet", ["publish", source.PathTo("client"), .. options]);
            (await publish.WaitAsync(LongestSeconds)).Expect(0);
        }

        return program;
    }
}
