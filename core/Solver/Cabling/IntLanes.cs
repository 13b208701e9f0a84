using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace WindSweep.Core.Cabling;

/// <summary>
/// Copies, searches and compares short lists in whole vectors, where a call to the runtime would take longer than the
/// work. Each list must have room for <see cref="Count"/> more numbers behind it, which may be overwritten.
/// </summary>
internal static class IntLanes
{
    public const int Count = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<int> from, Span<int> to)
    {
        for (int first = 0; first < from.Length; first += Count)
        {
            Copy(from, to, first);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<int> from, Span<int> to, int first) =>
        Load(from, first).StoreUnsafe(ref MemoryMarshal.GetReference(to), (uint)first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
    {
        if (one.Length != other.Length)
        {
            return false;
        }

        uint differences = 0;
        for (int first = 0; first < one.Length; first += Count)
        {
            differences |= Differences(one, other, first, one.Length);
        }

        return differences == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountOf(ReadOnlySpan<int> numbers, int wanted)
    {
        int count = 0;
        for (int first = 0; first < numbers.Length; first += Count)
        {
            count += (int)uint.PopCount(Matches(numbers, wanted, first));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Replace(Span<int> numbers, int old, int replacement)
    {
        for (int first = 0; first < numbers.Length; first += Count)
        {
            Vector256<int> lanes = Load(numbers, first);
            Vector256<int> isOld = Vector256.Equals(lanes, Vector256.Create(old));
            Vector256.ConditionalSelect(isOld, Vector256.Create(replacement), lanes)
                .StoreUnsafe(ref MemoryMarshal.GetReference(numbers), (uint)first);
        }
    }

    /// <summary>A bit for each of the places from the first on that holds a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Matches(ReadOnlySpan<int> numbers, int wanted, int first)
    {
        Vector256<int> isInList = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(numbers.Length - first));
        Vector256<int> isEqual = Vector256.Equals(Load(numbers, first), Vector256.Create(wanted));
        return (isInList & isEqual).ExtractMostSignificantBits();
    }

    /// <summary>The bit of one place among those from the first on, or 0 if it is not among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint BitOf(int place, int first) => ((uint)(place - first) < Count ? 1u : 0) << (place - first);

    /// <summary>A bit for each of the places from the first on, and before the end, where the two differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Differences(ReadOnlySpan<int> one, ReadOnlySpan<int> other, int first, int end)
    {
        Vector256<int> isBeforeEnd = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - first));
        Vector256<int> isEqual = Vector256.Equals(Load(one, first), Load(other, first));
        return Vector256.AndNot(isBeforeEnd, isEqual).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Load(ReadOnlySpan<int> numbers, int first) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(numbers), (uint)first);
}
