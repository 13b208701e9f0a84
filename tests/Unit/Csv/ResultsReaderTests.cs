using System.Text;
using WindSweep.Formats.Csv;
using WindSweep.Formats.Text;

namespace WindSweep.Tests.Unit.Csv;

public sealed class ResultsReaderTests
{
    private static readonly ResultsRequest Request = new(["solver"], "cost", []);

    [Theory]
    [InlineData("solver,cost\nMüller GA,1234.5\nB,-2\n")]
    [InlineData("solver;cost\r\nMüller GA;1234,5\r\nB;-2")]
    [InlineData("sep=;\nsolver;cost\nMüller GA;1.234,50\nB;−2")]
    [InlineData("solver\tcost\nMüller\u00A0GA\t1\u202F234,5\nB\t(2)")]
    [InlineData("solver|cost\nMül\u200Bler  GA|1'234.5\nB|-2e0")]
    [InlineData("The \"cost of each solver\n,,\n\nSolver , COST,\n\"Müller GA\", \"1,234.5\",\n,,\nB,-2,\n\n")]
    [InlineData(",solver,note,cost\n0,Müller GA,\"two\nlines\",\"1234,5\"\n1,B,a 5\" pipe,-2")]
    [InlineData("solver,cost,note\nMüller GA,€1234.5\n\uFEFFsolver,cost,note\nB,-€2,x")]
    public void Read_AsPeopleSaveIt_GivesTheSameRows(string text)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            ResultsTable table =
                ResultsReader.Read(TextFile.Decode("r.csv", [.. encoding.Preamble, .. encoding.GetBytes(text)]), Request);

            Assert.Equal([("Müller GA", 1234.5), ("B", -2)], table.Rows.Select(row => (row.By[0], row.Value)));
        }
    }

    [Theory]
    [InlineData("", "r.csv: the file is empty")]
    [InlineData("solver,cost\n", "r.csv:1: no row below")]
    [InlineData("Title\nsolver;cots\nA;1", "r.csv:2: unknown column 'cost'; did you mean 'cots'?")]
    [InlineData("solver cost\nA 1", "columns must be separated")]
    [InlineData("solver,cost,cost\nA,1,2", "more than one column is named 'cost'")]
    [InlineData(
        "Title\n\nsolver,cost\n\"A\na\",1\n\nB,\nB,x", "r.csv:7: row 7 has no number for 'cost' (nor is there one in row 8)")]
    [InlineData("solver,cost\nA,NaN", "row 2 has no number for 'cost', but 'NaN'")]
    [InlineData("solver,cost\nA,1e999", "but '1e999'")]
    [InlineData("solver,cost\nA,1\nB", "row 3 has no number")]
    [InlineData("solver,cost\nA,1\n,2", "row 3 has nothing for 'solver'")]
    [InlineData("solver,cost,\nA,1,5", "row 2 has 3 cells, but the header has 2; a decimal comma")]
    [InlineData("solver,cost,note\nA,1,\"open\nB,2,x\n", "row 2 opens a quotation mark")]
    [InlineData("solver,cost,note\nA,1,\"open\nB,2,\"x\"\nB,3,y", "row 2 opens a quotation mark")]
    [InlineData("solver;cost\nA;1,5\nA;2,5\nB;3.5", "row 4 has '3.5' for 'cost', but the other rows have a decimal comma")]
    [InlineData("solver;cost\nA;1.234\nB;987", "row 2 has '1.234' for 'cost', where the mark may")]
    [InlineData("solver,cost\nA,\"1,234\"\nB,987", "add --decimal point or --decimal comma")]
    [InlineData("solver,cost\nA,50%\nB,0.5", "use one unit throughout")]
    [InlineData("solver,cost\nA,1\nB,2\nTotal,3", "row 4 starts with 'Total'")]
    public void Read_BadFile_NamesPlaceAndCause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("solver,cost\nA,1.234", null, 1.234)]
    [InlineData("solver;cost\nA;1.234\nB;0.125", null, 1.234)]
    [InlineData("solver;cost\nA;1.234\nB;7,5", null, 1234)]
    [InlineData("solver;cost\nA;1.234", "Comma", 1234)]
    [InlineData("solver;cost\nA;1,234", "Comma", 1.234)]
    [InlineData("solver;cost\nA;1,234", "Point", 1234)]
    public void Read_ThreeDigitsAfterAMark_FollowsTheColumnOrTheOption(string text, string? mark, double expected) =>
        Assert.Equal(
            expected, Read(text, Request with { Decimal = mark is null ? null : Enum.Parse<DecimalMark>(mark) }).Rows[0].Value);

    [Theory]
    [InlineData("solver,cost\nA,1\nA,\nB,n/a\nB,2", "Left out for want of a number for 'cost': rows 3, 4.")]
    [InlineData("solver,cost\nA,1\nsolver,cost\nB,2", "Left out as a repeat of the header: row 3.")]
    [InlineData("solver,cost,time\nA,1,\nB,2", "Read from the left, with fewer cells than the header: row 3.")]
    [InlineData("solver,cost\nTotal,1\nB,2", "Read as results, though labelled like totals: row 2.")]
    [InlineData("Title\nsolver,cost\nA,1\nB,2", "The header is in row 2")]
    [InlineData("solver,cost\nGA,1\nga,2", "'GA' and 'ga' look alike")]
    [InlineData("solver,cost\n10,1\n10.0,2", "'10' and '10.0' look alike")]
    [InlineData("solver\tcost\nA\t1.234\nB\t2", "read as a decimal point")]
    public void Read_WhatIsLeftOutOrAssumed_IsNoted(string text, string note)
    {
        ResultsTable table = Read(text, Request with { SkipsMissing = true });

        Assert.Contains(note, Assert.Single(table.Notes));
        Assert.Equal(2, table.Rows.Count);
    }

    [Fact]
    public void Read_EmptyGroup_IsRefused() => Assert.Contains("row 3 has nothing for 'farm'", Assert.Throws<InputException>(() =>
        Read("farm,solver,cost\nnorth,A,1\n,B,2", Request with { Within = ["farm"] })).Message);

    private static ResultsTable Read(string text, ResultsRequest? request = null) =>
        ResultsReader.Read(new TextFile("r.csv", text), request ?? Request);
}
