using WindSweep.Core.Plugins;

namespace ExamplePlugin;

/// <summary>Keeps a move that is worse by no more than a threshold, which shrinks to nothing over the run.</summary>
[Part("TA", "threshold accepting")]
[Parameter("threshold", "TA's threshold at the start, in short cables", defaultValue: 0.5, min: 0, max: 100)]
public sealed class ThresholdAccepting(RunContext run) : MoveAcceptance
{
    private readonly double _firstThreshold = run.Parameter("threshold") * run.ShortCable;

    public override double Ceiling(SearchProgress progress, RunRandom random) =>
        progress.Current + _firstThreshold * progress.Left;
}
