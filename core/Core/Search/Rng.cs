namespace WindSweep.Core.Search;

/// <summary>SplitMix64 (Steele, Lea and Flood, 2014). Its whole state is one number, so a checkpoint can hold it.</summary>
internal sealed class Rng(long seed)
{
    public ulong State { get; set; } = Mix((ulong)seed);

    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }

    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    public int Pick(ReadOnlySpan<int> choices) => choices[Below(choices.Length)];

    /// <summary>Uniform in [0, 1).</summary>
    public double Unit() => (Next() >> 11) * (1.0 / (1UL << 53));

    private ulong Next() => Mix(State += 0x9e3779b97f4a7c15);
}
