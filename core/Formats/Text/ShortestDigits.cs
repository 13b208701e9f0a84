using System.Globalization;

namespace WindSweep.Formats.Text;

/// <summary>
/// Writes a number in UTF-8 exactly as .NET does, with the fewest digits that read back as the same number. Finding
/// those is most of the work of storing a short run and of writing runs.csv. For numbers of ordinary size it takes
/// only 128-bit integers, which is several times as fast as the general method. Other numbers are left to .NET.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>The room that any number needs.</summary>
    public const int MostBytes = 32;

    // Beyond these, .NET writes an exponent, or a decimal number can lie exactly between two binary ones.
    private const double Smallest = 1e-3, LargestDouble = 1e15, LargestSingle = 1 << 22;

    private static readonly ulong[] PowersOfFive = Powers(5, count: 21), PowersOfTen = Powers(10, count: 20);

    /// <summary>Returns the number of bytes.</summary>
    public static int Write(double number, Span<byte> text) =>
        Math.Abs(number) < LargestDouble && TryWrite(number, mantissaBits: 52, digits: 17, text) is > 0 and int length
            ? length
            : WriteByRuntime(number, text);

    /// <inheritdoc cref="Write(double, Span{byte})"/>
    public static int Write(float number, Span<byte> text) =>
        Math.Abs(number) < LargestSingle && TryWrite(number, mantissaBits: 23, digits: 9, text) is > 0 and int length
            ? length
            : WriteByRuntime(number, text);

    /// <inheritdoc cref="Write(double, Span{byte})"/>
    public static int Write(long number, Span<byte> text)
    {
        if (number is >= 0 and <= 9)
        {
            text[0] = (byte)('0' + number);
            return 1;
        }

        return WriteByRuntime(number, text);
    }

    private static int WriteByRuntime<T>(T number, Span<byte> text)
        where T : struct, IUtf8SpanFormattable
    {
        number.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        return length;
    }

    // Returns 0 for a number that it leaves to the runtime.
    private static int TryWrite(double number, int mantissaBits, int digits, Span<byte> text)
    {
        if (double.IsNegative(number))
        {
            text[0] = (byte)'-';
            return TryWrite(-number, mantissaBits, digits, text[1..]) is > 0 and int unsigned ? unsigned + 1 : 0;
        }

        if (number == (long)number)
        {
            return Write((long)number, text);
        }

        if (number < Smallest || Shortest(number, mantissaBits, digits) is not (ulong units, int decimals))
        {
            return 0;
        }

        // A leading 1 keeps the fraction's zeros, and the point then takes its place.
        ulong whole = (ulong)number;
        int point = Write((long)whole, text);
        int length = WriteByRuntime(units - whole * PowersOfTen[decimals] + PowersOfTen[decimals], text[point..]);
        text[point] = (byte)'.';
        return point + length;
    }

    // The number as a count of its last decimal place. Null where two such counts are equally near.
    private static (ulong Units, int Decimals)? Shortest(double number, int mantissaBits, int digits)
    {
        const int Log10Of2Times4096 = 1233;
        ulong bits = BitConverter.DoubleToUInt64Bits(number), leadingBit = 1UL << mantissaBits;
        int exponent = (int)(bits >> 52) - 1023;
        ulong mantissa = ((bits >> (52 - mantissaBits)) & (leadingBit - 1)) | leadingBit;
        int decimals = digits - 1 - ((exponent * Log10Of2Times4096) >> 12);

        // All that lies less than half a step from the number reads back as it. Steps are counted in quarters, since
        // the one below a power of two is half as long.
        int shift = mantissaBits + 2 - exponent - decimals;
        ulong scale = PowersOfFive[decimals];
        UInt128 exact = Math.BigMul(4 * mantissa, scale);
        ulong tooLow = (ulong)((exact - (mantissa == leadingBit ? scale : 2 * scale)) >> shift);
        ulong highest = (ulong)((exact + 2 * scale) >> shift);
        ulong halves = (ulong)(exact >> (shift - 1));
        bool hasRest = (UInt128)halves << (shift - 1) != exact;
        for (; highest / 10 > tooLow / 10; decimals--)
        {
            hasRest |= halves % 10 != 0;
            (tooLow, highest, halves) = (tooLow / 10, highest / 10, halves / 10);
        }

        bool isTie = halves % 2 == 1 && !hasRest;
        return isTie ? null : (Math.Clamp((halves + 1) / 2, tooLow + 1, highest), decimals);
    }

    private static ulong[] Powers(ulong factor, int count)
    {
        var powers = new ulong[count];
        for (int exponent = 0; exponent < count; exponent++)
        {
            powers[exponent] = exponent == 0 ? 1 : powers[exponent - 1] * factor;
        }

        return powers;
    }
}
