using System.Runtime.CompilerServices;

namespace WindSweep.Core.Wakes;

/// <summary>
/// One site's squared deficits at another, over the arc of directions where it shades it. They lie in consecutive
/// chunks of eight directions, one vector each. No chunk crosses north or south, so that half a turn maps chunks onto
/// chunks.
/// </summary>
internal readonly record struct Shadow(int FirstChunk, ushort FirstDirection, ushort Chunks)
{
    public const int Lanes = 8, HalfTurn = WindGrid.Directions / 2;

    /// <summary>The directions at which the chunks of a whole turn start, if none overlap.</summary>
    public static readonly int[] WholeTurn =
        [.. Enumerable.Range(0, WindGrid.Directions / Lanes).Select(at => at * Lanes)];

    private static readonly ushort[] Successors = FindSuccessors();

    /// <summary>Where the chunk starts that takes up an arc at this direction, which may be past a full turn.</summary>
    public static int ChunkStart(int direction) =>
        Math.Min(direction, direction / HalfTurn * HalfTurn + HalfTurn - Lanes);

    /// <summary>Where the chunk after this one starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint After(nuint direction) => Unchecked.At(Successors, (int)direction);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Opposite(int direction) =>
        direction - HalfTurn + (((direction - HalfTurn) >> 31) & WindGrid.Directions);

    /// <summary>The same squares in the opposite wind.</summary>
    public Shadow Mirrored() => this with { FirstDirection = (ushort)Opposite(FirstDirection) };

    public Enumerator GetEnumerator() => new(this);

    private static ushort[] FindSuccessors()
    {
        var successors = new ushort[WindGrid.Directions];
        for (int direction = 0; direction < successors.Length; direction++)
        {
            successors[direction] = (ushort)(ChunkStart(direction + Lanes) % WindGrid.Directions);
        }

        return successors;
    }

    /// <summary>Goes through a shadow's chunks, giving each with its first direction.</summary>
    public struct Enumerator(Shadow shadow)
    {
        private readonly int _first = shadow.FirstChunk, _end = shadow.FirstChunk + shadow.Chunks;
        private int _chunk = shadow.FirstChunk - 1, _direction = shadow.FirstDirection;

        public readonly (int Chunk, int Direction) Current => (_chunk, _direction);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            _chunk++;
            if (_chunk == _end)
            {
                return false;
            }

            if (_chunk != _first)
            {
                _direction = (int)After((nuint)_direction);
            }

            return true;
        }
    }
}
