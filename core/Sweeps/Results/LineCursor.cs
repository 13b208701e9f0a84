using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace WindSweep.Sweeps.Results;

/// <summary>
/// Reads a line of JSON whose keys come in a known order. Each call names the text that it expects before its value.
/// Once anything is not as expected, <see cref="HasFailed"/> is set, and the values mean nothing.
/// </summary>
internal ref struct LineCursor(ReadOnlySpan<byte> line)
{
    public delegate bool Parser<T>(ReadOnlySpan<byte> text, out T value, out int length, char format);

    public ReadOnlySpan<byte> Rest { get; private set; } = line;

    public bool HasFailed { get; private set; }

    public void Require(bool condition) => HasFailed |= !condition;

    public void Expect(ReadOnlySpan<byte> text) => Require(Skip(text));

    public bool Skip(ReadOnlySpan<byte> text)
    {
        bool isNext = Rest.StartsWith(text);
        Rest = isNext ? Rest[text.Length..] : Rest;
        return isNext;
    }

    public ReadOnlySpan<byte> Take(int length)
    {
        Require(length > 0);
        ReadOnlySpan<byte> taken = Rest[..Math.Max(0, length)];
        Rest = Rest[taken.Length..];
        return taken;
    }

    /// <summary>A count, which has no sign.</summary>
    public long Integer(ReadOnlySpan<byte> lead)
    {
        Expect(lead);
        (long number, int length) = LeadingDigits(Rest);
        Require(length > 0);
        Rest = Rest[length..];
        return number;
    }

    /// <inheritdoc cref="Integer"/>
    public int SmallInteger(ReadOnlySpan<byte> lead)
    {
        long number = Integer(lead);
        Require(number <= int.MaxValue);
        return (int)number;
    }

    public double Real(ReadOnlySpan<byte> lead)
    {
        Expect(lead);
        (double number, int length) = LeadingDigits(Rest);
        if (length == 0 || Rest[length..] is not [(byte)',' or (byte)'}', ..])
        {
            Require(Utf8Parser.TryParse(Rest, out number, out length) && IsJson(Rest[..length]));
            Require(double.IsFinite(number));
        }

        Rest = Rest[length..];
        return number;
    }

    /// <param name="lead">Ends with the list's opening bracket.</param>
    public T[] Numbers<T>(ReadOnlySpan<byte> lead, Parser<T> parse)
    {
        Expect(lead);
        ReadOnlySpan<byte> list = Take(Rest.IndexOf((byte)']') + 1);
        ReadOnlySpan<byte> previous = [];
        var numbers = new T[list.Count((byte)',') + 1];
        for (int i = 0; i < numbers.Length && !HasFailed; i++)
        {
            // Most of a trace repeats the number before.
            int length = previous.Length - 1;
            if (i > 0 && list.StartsWith(previous))
            {
                numbers[i] = numbers[i - 1];
            }
            else if (!parse(list, out numbers[i], out length, default) || !IsJson(list[..length])
                || list[length] is not ((byte)',' or (byte)']'))
            {
                HasFailed = true;
                break;
            }

            previous = list[..(length + 1)];
            list = list[(length + 1)..];
        }

        return numbers;
    }

    public DateTimeOffset Time(ReadOnlySpan<byte> lead)
    {
        var reader = new Utf8JsonReader(Quoted(lead));
        DateTimeOffset time = default;
        Require(!HasFailed && reader.Read() && reader.TryGetDateTimeOffset(out time));
        return time;
    }

    public string Text(ReadOnlySpan<byte> lead) => Encoding.ASCII.GetString(Ascii(lead));

    /// <summary>A string of plain ASCII, without its quotation marks.</summary>
    public ReadOnlySpan<byte> Ascii(ReadOnlySpan<byte> lead) => Quoted(lead) is [_, .. var text, _] ? text : [];

    // It stops after a leading zero, and before a long could overflow. What is expected next then fails.
    private static (long Number, int Length) LeadingDigits(ReadOnlySpan<byte> text)
    {
        const int MostDigits = 18;
        int most = Math.Min(text.Length, text is [(byte)'0', ..] ? 1 : MostDigits), length = 0;
        long number = 0;
        for (; length < most && char.IsAsciiDigit((char)text[length]); length++)
        {
            number = 10 * number + (text[length] - '0');
        }

        return (number, length);
    }

    // The parser also takes 007, +1, .5 and NaN.
    private static bool IsJson(ReadOnlySpan<byte> number) =>
        number.TrimStart((byte)'-') is [>= (byte)'0' and <= (byte)'9', ..] and [.., >= (byte)'0' and <= (byte)'9']
            and not [(byte)'0', >= (byte)'0' and <= (byte)'9', ..];

    private ReadOnlySpan<byte> Quoted(ReadOnlySpan<byte> lead)
    {
        Expect(lead);
        ReadOnlySpan<byte> text = Take(Rest is [(byte)'"', .. var inner] ? inner.IndexOf((byte)'"') + 2 : -1);
        Require(text.Length >= 2 && !text.Contains((byte)'\\') && !text.ContainsAnyExceptInRange((byte)' ', (byte)'~'));
        return text;
    }
}
