using System.Xml.Linq;
using WindSweep.Analysis.Typesetting;

namespace WindSweep.Tests.Unit.Typesetting;

public sealed class TypesettingTests
{
    [Fact]
    public void Markup_KeepsTextAsText_InElementsAndAttributes()
    {
        const string Text = "\"'><b onload=x>&amp;]]>🌬";
        string text = Text, broken = "\u0001\uD800";

        var element =
            XElement.Parse(new Markup().Add($"<a title=\"{text}\" x=\"{-0.04} {12.26}\">{text}{broken}</a>").ToString());

        Assert.Equal([Text, "0 12.3"], element.Attributes().Select(attribute => attribute.Value));
        Assert.Equal(Text + "\uFFFD\uFFFD", element.Value);
    }

    [Theory]
    [InlineData("move_range 5% & #1", "move\\_range 5\\% \\& \\#1")]
    [InlineData("\\input{x}", "\\textbackslash{}input\\{x\\}")]
    [InlineData("^^5c", "\\textasciicircum{}\\textasciicircum{}5c")]
    [InlineData("[1] a--b\n\nc", "{[}1] a-{}-b  c")]
    [InlineData("χ² ≤ −1", "$\\chi$² $\\leq$ $-$1")]
    public void LatexText_PrintsAsItStands(string text, string expected) => Assert.Equal(expected, LatexText.Escape(text));

    [Fact]
    public void Table_IsRoundedInLatex_AndExactInCsv()
    {
        var table = new Table(
            [Column.Text("Name"), new("avg", Span: "north"), new("std", Span: "north")],
            [["a_b", Entry.Fixed(1234.56, 0).BoldIf(true), Entry.Missing]]);
        StringWriter latex = new(), csv = new();

        LatexTable.Write(table, "t", "100%", latex);
        CsvTable.Write(table, csv);

        Assert.Equal("Name,north avg,north std\na_b,1234.56,\n", csv.ToString());
        Assert.Contains("\\caption{100\\%}", latex.ToString());
        Assert.Contains("\\cmidrule(lr){2-3}\nName & avg & std \\\\\n\\midrule\na\\_b & \\textbf{1,235} & -- \\\\\n\\bottomrule",
            latex.ToString());
    }

    [Fact]
    public void FileNames_AreSafeAndDistinct()
    {
        var names = new FileNames();
        string[] wanted = ["site--1.b", "SITE--1.b", "../x y", "nul", "风"];

        Assert.Equal(["site--1.b", "SITE--1.b-2", "x-y", "_nul", "unnamed"], wanted.Select(names.Claim));
    }

    [Theory]
    [InlineData(0.05, "0.050")]
    [InlineData(0.05001, "0.0501")]
    [InlineData(0.0009, "<0.001")]
    [InlineData(1, "1.00")]
    public void P_NeverLooksSignificantWhenItIsNot(double p, string expected) => Assert.Equal(expected, Numbers.P(p));

    [Theory]
    [InlineData(-0.2, 0, "0")]
    [InlineData(-1234.56, 1, "−1,234.6")]
    [InlineData(1.5e-20, 22, "1.50e−20")]
    [InlineData(2e30, 0, "2.00e30")]
    [InlineData(9922404.2823, 11, "9,922,404")]
    public void Fixed_KeepsTinyAndHugeNumbersReadable(double value, int decimals, string expected) =>
        Assert.Equal(expected, Numbers.Fixed(value, decimals));
}
