using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindSweep.Core.Randomness;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Its whole state is one number, so a checkpoint can hold it.
/// </summary>
internal sealed class Rng(long seed)
{
    private const ulong Increment = 0x9e3779b97f4a7c15;
    private const ulong FirstFactor = 0xbf58476d1ce4e5b9, SecondFactor = 0x94d049bb133111eb;

    public ulong State { get; set; } = Mix((ulong)seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * FirstFactor;
        value = (value ^ (value >> 27)) * SecondFactor;
        return value ^ (value >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(ReadOnlySpan<int> choices) => choices[Below(choices.Length)];

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1UL << 53));

    /// <summary>What <see cref="Below"/> would give after so many draws. It draws nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeekBelow(int count, int draws) =>
        (int)((Mix(State + (ulong)(draws + 1) * Increment) >> 32) * (ulong)count >> 32);

    /// <summary>
    /// For each of the next 32 groups of so many draws, a bit that says whether its first draw below 3 would be 0, and
    /// one for 2. It draws nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (uint Zeros, uint Twos) PeekThirds(int drawsPerGroup)
    {
        const long FirstOne = (1L << 32) / 3 + 1, FirstTwo = (2L << 32) / 3 + 1;
        ulong stride = (ulong)drawsPerGroup * Increment;
        Vector256<ulong> states = Vector256.CreateSequence(State + Increment, stride);
        uint zeros = 0, twos = 0;
        for (int first = 0; first < 32; first += Vector256<ulong>.Count)
        {
            Vector256<long> tops = (Mix(states) >> 32).AsInt64();
            zeros |= Vector256.LessThan(tops, Vector256.Create(FirstOne)).ExtractMostSignificantBits() << first;
            twos |= Vector256.GreaterThan(tops, Vector256.Create(FirstTwo - 1)).ExtractMostSignificantBits() << first;
            states += Vector256.Create(stride * (ulong)Vector256<ulong>.Count);
        }

        return (zeros, twos);
    }

    /// <summary>What four calls of <see cref="Fraction"/> would give after so many draws. It draws nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> PeekFractions(int draws)
    {
        Vector256<ulong> values = Mix(Vector256.CreateSequence(State + (ulong)(draws + 1) * Increment, Increment));
        return Vector256.ConvertToDouble(values >> 11) * (1.0 / (1UL << 53));
    }

    /// <summary>Has the effect of drawing so many numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(long draws) => State += (ulong)draws * Increment;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Mix(Vector256<ulong> values)
    {
        values = (values ^ (values >> 30)) * FirstFactor;
        values = (values ^ (values >> 27)) * SecondFactor;
        return values ^ (values >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        State += Increment;
        return Mix(State);
    }
}
