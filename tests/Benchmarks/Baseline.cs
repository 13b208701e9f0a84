using System.Diagnostics;
using System.Text.Json;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Sweeps.Definitions;
using WindSweep.Tests.Support;
using WindSweep.Wind.Instances;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Benchmarks;

/// <summary>
/// The scalar C++ search in tests/reference, started on one farm. Its clock starts with the tables built. It needs g++
/// and Python with PyYAML.
/// </summary>
internal sealed class Baseline : IDisposable
{
    private const string Script = """
        import json, sys
        sys.path.insert(0, sys.argv[1])
        import baseline
        with baseline.started(sys.argv[2]) as run_jobs:
            for line in sys.stdin:
                runs = run_jobs(json.loads(line))
                print(json.dumps([{key: run[key] for key in ("seconds", "heuristics")} for run in runs]), flush=True)
        """;

    private readonly ScratchFolder _scratch = new();
    private readonly Process _python;

    public Baseline(Farm farm)
    {
        string instance = _scratch.Write("instance.json", InstanceWriter.ToText(farm));
        string[] arguments = ["-B", "-c", Script, Repository.Reference("baseline"), instance];
        _python = Process.Start(new ProcessStartInfo("python3", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
    }

    /// <summary>Makes all the repeats of each cell on one core.</summary>
    /// <param name="timesEachTry">For cells with simple random selection.</param>
    public static SearchWork[] Run(Cell[] cells, bool timesEachTry = false)
    {
        var work = new SearchWork[cells.Length];
        foreach (IGrouping<Farm, (int Index, Cell Cell)> onFarm in cells.Index().GroupBy(each => each.Item.Spec.Farm))
        {
            using var baseline = new Baseline(onFarm.Key);
            foreach ((int index, Cell cell) in onFarm)
            {
                work[index] = timesEachTry ? baseline.Run(cell, _ => "TR") : baseline.Run(cell);
            }
        }

        return work;
    }

    public SearchWork Run(Cell cell) => Run(cell, _ => cell.Spec.Selection.Name);

    /// <summary>Makes each repeat with the heuristics of these numbers, whichever its selection method picks.</summary>
    public SearchWork Replay(Cell cell, Func<int, IEnumerable<int>> heuristicsOfRepeat) => Run(cell, repeat =>
        $"{cell.Spec.Selection.Name}:{string.Concat(heuristicsOfRepeat(repeat).Select(n => (char)('a' + n - 1)))}");

    public void Dispose()
    {
        _python.StandardInput.Close();
        _python.WaitForExit();
        _python.Dispose();
        _scratch.Dispose();
    }

    private SearchWork Run(Cell cell, Func<int, string> selectionOfRepeat)
    {
        RunSpec spec = cell.Spec;
        object[] JobOf(int repeat) =>
            [spec.Model.Name, selectionOfRepeat(repeat), spec.Acceptance.Name, spec.Iterations, cell.SeedOf(repeat)];
        _python.StandardInput.WriteLine(JsonSerializer.Serialize(Enumerable.Range(1, cell.Repeats).Select(JobOf)));
        using JsonDocument runs = JsonDocument.Parse(
            _python.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The baseline has ended early."));
        var sum = new SearchWork();
        foreach (JsonElement run in runs.RootElement.EnumerateArray())
        {
            sum.Seconds += run.GetProperty("seconds").GetDouble();
            foreach (JsonElement use in run.GetProperty("heuristics").EnumerateArray())
            {
                int number = use.GetProperty("number").GetInt32();
                sum.Tries[number] += use.GetProperty("tries").GetInt64();
                sum.HeuristicSeconds[number] += use.GetProperty("seconds").GetDouble();
            }
        }

        return sum;
    }
}
