using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WindSweep.Core;

/// <summary>Steps without a check or a branch, for the innermost loops. The caller answers for each index.</summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(T[] array, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ReadOnlySpan<T> span, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);

    /// <summary>Inside a loop, the compiler makes a branch of <c>? 1 : 0</c> on any but a single comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);
}
