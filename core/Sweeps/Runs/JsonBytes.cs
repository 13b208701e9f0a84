using System.Buffers;
using System.Numerics;
using System.Text;
using System.Text.Json;
using WindSweep.Formats.Text;

namespace WindSweep.Sweeps.Runs;

/// <summary>
/// Builds one line of JSON piece by piece. Every run's record is written with it, so it checks nothing.
/// </summary>
internal sealed class JsonBytes
{
    private const int UsualBytes = 8192;

    private static readonly SearchValues<char> Unescaped =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.:, ");

    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(UsualBytes);
    private int _length;

    /// <summary>Returns the line. Nothing can be added after that.</summary>
    public byte[] Finish()
    {
        byte[] line = _bytes[.._length];
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = [];
        return line;
    }

    public JsonBytes Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        return Advance(json.Length);
    }

    public JsonBytes Text(string text)
    {
        Raw("\""u8);
        if (text.AsSpan().ContainsAnyExcept(Unescaped))
        {
            Raw(JsonSerializer.SerializeToUtf8Bytes(text).AsSpan(1..^1));
        }
        else
        {
            Advance(Encoding.ASCII.GetBytes(text, Room(text.Length)));
        }

        return Raw("\""u8);
    }

    public JsonBytes Time(DateTimeOffset time)
    {
        const int LongestTimeBytes = 33;
        time.TryFormat(Raw("\""u8).Room(LongestTimeBytes), out int length, "O");
        return Advance(length).Raw("\""u8);
    }

    public JsonBytes Integer(long number) => Advance(ShortestDigits.Write(number, Room(ShortestDigits.MostBytes)));

    /// <summary>The number must be finite.</summary>
    public JsonBytes Number(double number) => double.IsFinite(number)
        ? Advance(ShortestDigits.Write(number, Room(ShortestDigits.MostBytes)))
        : throw NotFinite(number);

    public JsonBytes Integers<T>(T[] numbers)
        where T : struct, IBinaryInteger<T>
    {
        Raw("["u8);
        for (int index = 0; index < numbers.Length; index++)
        {
            Raw(index > 0 ? ","u8 : []).Integer(long.CreateTruncating(numbers[index]));
        }

        return Raw("]"u8);
    }

    /// <inheritdoc cref="Number"/>
    public JsonBytes Numbers(float[] numbers)
    {
        Span<byte> digits = stackalloc byte[ShortestDigits.MostBytes];
        int length = 0;
        Raw("["u8);
        for (int index = 0; index < numbers.Length; index++)
        {
            // Most of a trace repeats the number before, whose digits are still at hand.
            float number = numbers[index];
            if (index == 0 || !number.Equals(numbers[index - 1]))
            {
                length = float.IsFinite(number) ? ShortestDigits.Write(number, digits) : throw NotFinite(number);
            }

            Raw(index > 0 ? ","u8 : []).Raw(digits[..length]);
        }

        return Raw("]"u8);
    }

    private static RunFailedException NotFinite(double number) =>
        new($"its outcome holds {number}, which is not a finite number");

    private JsonBytes Advance(int bytes)
    {
        _length += bytes;
        return this;
    }

    private Span<byte> Room(int bytes)
    {
        if (bytes > _bytes.Length - _length)
        {
            Enlarge(bytes);
        }

        return _bytes.AsSpan(_length);
    }

    private void Enlarge(int bytes)
    {
        byte[] larger = ArrayPool<byte>.Shared.Rent(2 * (_length + bytes));
        _bytes.AsSpan(0, _length).CopyTo(larger);
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = larger;
    }
}
