using System.Text;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Results;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Grains;

public sealed class RunLineReaderTests
{
    private static readonly RunRecord[] Records =
    [
        .. TestProblems.BuiltIn.FromUpload(new TextFile("lines.yaml", """
            repeats: 1
            factors: {instance: borssele-1, model: [M1, M2], sm: [SR, BC3], ma: [IE, GD, SA], iterations: [1, 300]}
            """), []).Sweep.Cells
            .Select(cell => TestProblems.RecordOf(cell, 1, 1)
                with { Outcome = TestProblems.Solve(cell, 1), Seconds = 1.5e-5 }),
    ];

    [Fact]
    public void Line_OfAFinishedRun_IsReadWithNothingLost()
    {
        var reader = new RunLineReader();
        foreach (byte[] line in Records.Concat(Records).Select(StoredJson.Write))
        {
            Assert.Equal(line, StoredJson.Write(reader.TryRead(line)));
        }
    }

    [Fact]
    public void Line_AsItIsWritten_IsWhatTheSerializerWouldWrite()
    {
        // The serializer drops the zeros at the end of a time.
        var time = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero).AddTicks(1_234_567);
        RunRecord[] odd =
        [
            Records[0] with { Outcome = null, Error = "<no> \ud800\n" + new string('x', 20_000) },
            Records[0] with { Silo = "é\",+", Factors = new Dictionary<string, string>() },
        ];
        foreach (RunRecord record in Records.Concat(odd).Select(record => record with { FinishedAt = time }))
        {
            Assert.Equal(StoredJson.Write(record), RunLine.Of(record));
        }
    }

    [Fact]
    public void Lines_OfOtherShapes_AreLeftToTheSerializer()
    {
        RunRecord[] odd =
            [Records[0] with { Outcome = null, Error = "no" }, Records[0] with { Silo = "é\"," }, Records[1]];
        byte[][] lines = [.. odd.Select(StoredJson.Write)];

        Assert.Equal(
            lines, StoredJson.ReadLines<RunRecord>(StoredJson.Gzip(lines), new Place("x")).Select(StoredJson.Write));
    }

    [Fact]
    public void Line_WithAnyByteChangedOrCutShort_IsDeclinedOrReadAsTheSerializerWould()
    {
        var random = new Random(5);
        byte[] letters = Encoding.ASCII.GetBytes("\"\\,:[]{} x7");
        for (int trial = 0; trial < 5000; trial++)
        {
            byte[] line = StoredJson.Write(Records[trial % Records.Length]);
            int place = random.Next(line.Length);
            line[place] = letters[random.Next(letters.Length)];
            line = trial % 5 == 0 ? line[..place] : line;

            if (new RunLineReader().TryRead(line) is RunRecord read)
            {
                Assert.Equal(
                    StoredJson.Write(StoredJson.Read<RunRecord>(line, new Place("x"))), StoredJson.Write(read));
            }
        }
    }
}
