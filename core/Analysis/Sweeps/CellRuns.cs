using WindSweep.Core.Sweeps;

namespace WindSweep.Analysis.Sweeps;

/// <summary>
/// All that the digest keeps for one cell id. Both stages can hold the same id with different numbers of repeats,
/// so the repeats that only the longer stage has are summed apart.
/// </summary>
internal sealed class CellRuns(int fewestRepeats, int mostRepeats)
{
    private RunFacts?[] _facts = [];
    private OutcomeSum? _early, _late;
    private CellResult? _ofMain, _ofFinals;

    public RunFacts? this[int repeat] => repeat >= 1 && repeat <= _facts.Length ? _facts[repeat - 1] : null;

    public void Add(RunRecord record, RunFacts facts)
    {
        int repeat = record.Run.Repeat;
        if (_facts.Length < repeat)
        {
            Array.Resize(ref _facts, Math.Min(mostRepeats, Math.Max(2 * repeat, 16)));
        }

        _facts[repeat - 1] = facts;
        if (record.Outcome is { } outcome)
        {
            ref OutcomeSum? sum = ref repeat <= fewestRepeats ? ref _early : ref _late;
            (sum ??= new OutcomeSum(repeat, outcome)).Add(repeat, outcome);
            _ofMain = _ofFinals = null;
        }
    }

    /// <summary>The same object until another run finishes; null before the first does.</summary>
    public CellResult? ResultOf(Cell cell)
    {
        ref CellResult? known = ref cell.Stage == Stage.Main ? ref _ofMain : ref _ofFinals;
        if (known is null && OutcomeSum.Merge(_early, cell.Repeats > fewestRepeats ? _late : null) is OutcomeSum sum)
        {
            known =
                new CellResult(cell, [.. _facts.Take(cell.Repeats).OfType<RunFacts>().Where(run => run.Best is not null)], sum);
        }

        return known;
    }
}
