using System.Globalization;
using System.Text;
using WindSweep.Formats.Text;

namespace WindSweep.Tests.Unit.Csv;

public sealed class ShortestDigitsTests
{
    [Fact]
    public void Numbers_OfEverySizeAndLength_HaveTheRuntimesDigits()
    {
        var random = new Random(11);
        for (int trial = 0; trial < 100_000; trial++)
        {
            double number = (random.NextDouble() - 0.2) * Math.Pow(10, random.Next(-6, 18));
            Check(number);
            Check(Math.Round(number, random.Next(10)));
            Check(Math.ScaleB(random.Next(1 << random.Next(1, 30)), -random.Next(40)));
        }
    }

    [Fact]
    public void Numbers_AtPowersOfTwoAndTen_HaveTheRuntimesDigits()
    {
        double[] edges =
        [
            0, -0.0, double.NaN, double.NegativeInfinity,
            .. Enumerable.Range(-14, 70).Select(exponent => Math.ScaleB(1, exponent)),
            .. Enumerable.Range(-6, 24).Select(exponent => Math.Pow(10, exponent)),
        ];
        foreach (double edge in edges)
        {
            double[] near =
            [
                edge, Math.BitDecrement(edge), Math.BitIncrement(edge),
                MathF.BitDecrement((float)edge), MathF.BitIncrement((float)edge),
            ];
            Array.ForEach(near, Check);
        }
    }

    private static void Check(double number)
    {
        Span<byte> text = stackalloc byte[ShortestDigits.MostBytes];
        Assert.Equal(
            number.ToString(CultureInfo.InvariantCulture),
            Encoding.ASCII.GetString(text[..ShortestDigits.Write(number, text)]));
        Assert.Equal(
            ((float)number).ToString(CultureInfo.InvariantCulture),
            Encoding.ASCII.GetString(text[..ShortestDigits.Write((float)number, text)]));
    }
}
