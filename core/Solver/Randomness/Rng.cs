using System.Runtime.CompilerServices;

namespace WindSweep.Core.Randomness;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Its whole state is one number, so a checkpoint can hold it.
/// </summary>
internal sealed class Rng(long seed)
{
    private const ulong Increment = 0x9e3779b97f4a7c15;

    public ulong State { get; set; } = Mix((ulong)seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(ReadOnlySpan<int> choices) => choices[Below(choices.Length)];

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1UL << 53));

    /// <summary>Has the effect of drawing so many numbers.</summary>
    public void Skip(long draws) => State += (ulong)draws * Increment;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        State += Increment;
        return Mix(State);
    }
}
