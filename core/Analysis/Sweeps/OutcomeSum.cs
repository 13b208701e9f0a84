using WindSweep.Core.Search;

namespace WindSweep.Analysis.Sweeps;

/// <summary>What is kept of some runs of one cell besides their scalars. Their order makes no difference.</summary>
internal sealed class OutcomeSum
{
    private readonly long[] _tries, _improvements;
    private readonly double[] _gains;

    public OutcomeSum(int repeat, SearchOutcome first)
    {
        (BestRepeat, Best) = (repeat, first);
        Traces = new TraceSum(first.Trace.Iteration);
        int count = first.Heuristics.Length;
        (_tries, _improvements, _gains) = (new long[count], new long[count], new double[count]);
    }

    public int BestRepeat { get; private set; }

    public SearchOutcome Best { get; private set; }

    public TraceSum Traces { get; }

    /// <summary>Gains are rounded to whole units for each run, which makes their sum exact.</summary>
    public HeuristicUse[] Heuristics =>
        [.. Best.Heuristics.Select((use, h) => new HeuristicUse(use.Number, _tries[h], _improvements[h], _gains[h]))];

    public static OutcomeSum? Merge(OutcomeSum? first, OutcomeSum? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var both = new OutcomeSum(first.BestRepeat, first.Best);
        both.Consider(second.BestRepeat, second.Best);
        both.Traces.Add(first.Traces);
        both.Traces.Add(second.Traces);
        both.Tally(first.Heuristics);
        both.Tally(second.Heuristics);
        return both;
    }

    public void Add(int repeat, SearchOutcome outcome)
    {
        Consider(repeat, outcome);
        Traces.Add(outcome.Trace);
        Tally(outcome.Heuristics);
    }

    private void Consider(int repeat, SearchOutcome outcome)
    {
        double objective = outcome.Best.Objective, best = Best.Best.Objective;
        if (objective < best || (objective == best && repeat < BestRepeat))
        {
            // Sharing the iterations lets the earlier outcome go altogether.
            (BestRepeat, Best) = (repeat, outcome.Trace.Iteration.Length == Traces.Iterations.Length
                ? outcome with { Trace = outcome.Trace with { Iteration = Traces.Iterations } }
                : outcome);
        }
    }

    private void Tally(HeuristicUse[] uses)
    {
        for (int h = 0; h < _tries.Length; h++)
        {
            _tries[h] += uses[h].Tries;
            _improvements[h] += uses[h].Improvements;
            _gains[h] += Math.Round(uses[h].Gain);
        }
    }
}
