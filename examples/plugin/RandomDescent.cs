using WindSweep.Core.Plugins;

namespace ExamplePlugin;

/// <summary>Picks a heuristic at random, and stays with it until it has failed a few times in a row.</summary>
[Part("RD", "random descent")]
[Parameter("patience", "How many failures in a row make RD pick anew", defaultValue: 3, min: 1, max: 1000, IsWhole = true)]
public sealed class RandomDescent(RunContext run) : SelectionMethod(memoryLength: 2)
{
    private readonly int _heuristics = run.Heuristics.Count;
    private readonly double _patience = run.Parameter("patience");

    // All that changes lives in Memory, which checkpoints save.
    private ref double Chosen => ref Memory[0];

    private ref double TriesLeft => ref Memory[1];

    public override int Pick(RunRandom random)
    {
        if (TriesLeft == 0)
        {
            (Chosen, TriesLeft) = (random.Below(_heuristics), _patience);
        }

        return (int)Chosen;
    }

    public override void Learn(int heuristic, MoveResult result) =>
        TriesLeft = result.Improvement > 0 ? _patience : TriesLeft - 1;
}
