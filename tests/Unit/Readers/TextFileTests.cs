using System.Text;
using WindSweep.Core.Farms;
using WindSweep.Formats.Instances;
using WindSweep.Formats.Text;

namespace WindSweep.Tests.Unit.Readers;

public sealed class TextFileTests
{
    // ø in Windows-1252.
    private const byte LegacyLetter = 0xF8;

    [Theory]
    [InlineData("Mølle\r\nb\r\n", "\r\n", 3)]
    [InlineData("a\r", "\rMølle", 2)]
    [InlineData("\uFEFFa", "", 1)]
    public void Decode_Utf8WithAStrayByte_NamesItsLine(string before, string after, int line) => Samples.AssertRefused(
        () => TextFile.Decode("f", [.. Encoding.UTF8.GetBytes(before), LegacyLetter, .. Encoding.UTF8.GetBytes(after)]),
        $"f:{line}",
        "0xF8");

    [Fact]
    public void Decode_WithNoUtf8AtAll_GuessesWindows1252()
    {
        TextFile file = TextFile.Decode("f", [(byte)'M', LegacyLetter, (byte)' ', 0x80]);

        Assert.Equal(("Mø €", true), (file.Text, file.IsEncodingGuessed));
        Assert.False(TextFile.Decode("f", "Mø €"u8).IsEncodingGuessed);
    }

    [Fact]
    public void Instance_InACodePage_MayHaveLettersBeyondAsciiOnlyInComments()
    {
        static Farm Read(string text) => InstanceReader.Read(TextFile.Decode("f", Encoding.Latin1.GetBytes(text)));

        Assert.Equal(FarmHash.Of(Samples.ReadInstance()), FarmHash.Of(Read("# 182 km²\n" + Samples.Instance)));
        Samples.AssertRefused(() => Read(Samples.Instance.Changing("name: thick", "name: 630mm²")), "f:26", "save it as UTF-8");
    }
}
