using WindSweep.Core.Randomness;

namespace WindSweep.Core.Selection;

/// <summary>What a try earns: 1 for any gain, or the gain itself.</summary>
internal enum Reward
{
    Improved,
    Gain,
}

/// <summary>
/// BC1 to BC4: picks the highest mean reward, over all tries or over the last few; untried heuristics first.
/// </summary>
internal sealed class BestChoice : ISelectionMethod
{
    private readonly int _heuristics;
    private readonly Reward _reward;
    private readonly int? _window;

    // The scores, the tries, and then each heuristic's total reward or ring of recent rewards.
    private readonly double[] _memory;

    public BestChoice(int heuristics, Reward reward, int? window = null)
    {
        _heuristics = heuristics;
        _reward = reward;
        _window = window;
        _memory = new double[heuristics * (2 + (window ?? 1))];
        _memory.AsSpan(0, heuristics).Fill(double.PositiveInfinity);
    }

    public Span<double> Memory => _memory;

    public int Pick(Rng random) => HighestScore.Pick(_memory.AsSpan(0, _heuristics), random);

    public void Learn(int heuristic, Feedback feedback)
    {
        double tries = ++_memory[_heuristics + heuristic];
        if (feedback.Gain == 0 && _memory[heuristic] == 0)
        {
            // All its rewards are 0, and stay so.
            return;
        }

        double reward = _reward == Reward.Gain ? feedback.Gain : Math.Sign(feedback.Gain);
        if (_window is not int window)
        {
            ref double totalReward = ref _memory[2 * _heuristics + heuristic];
            totalReward += reward;
            _memory[heuristic] = totalReward / tries;
            return;
        }

        // Summed afresh, because a running total would keep the rounding error of rewards long gone.
        Span<double> recent = _memory.AsSpan(2 * _heuristics + heuristic * window, window);
        recent[(int)((long)tries % window)] = reward;
        double total = 0;
        foreach (double earlier in recent)
        {
            total += earlier;
        }

        _memory[heuristic] = total / Math.Min(tries, window);
    }
}
