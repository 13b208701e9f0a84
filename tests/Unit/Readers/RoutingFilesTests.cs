using CsCheck;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Formats.Text;
using WindSweep.Sweeps.Definitions;
using WindSweep.Sweeps.Reading;
using WindSweep.Tests.Support;
using WindSweep.Wind.Instances;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Tests.Unit.Readers;

public sealed class RoutingFilesTests
{
    private const string Turbines = "0 0 -1\n1000.5 0 1\n2000 500 1\n1000 900 1\n", Cables = "1 100.25 99\n3 150 99\n";

    [Theory]
    [InlineData("0\t0 -1\n  1000.5\t0  1 \n\n2000 500 1\n1000 900 1", "1 100.25 999 \n 3 150 999")]
    [InlineData("x;y;kind\n0;0;-1\n1000,5;0;1\n2000;500;1\n1000;900;1", "Cables of 2018\n1;100,25;99\n3;150;99")]
    [InlineData("0,0,-1\n1000.5,0,1\n2000, 500, 1 # moved\n\"1000\",\"900\",\"1\"", "1 100,25\n3 150")]
    [InlineData("0 0 -1.0\n1.0005e3 0 1.0\n2000 500 +1\n1000 900 1", Cables)]
    [InlineData(Turbines, "Cost and capacity for 8 MW turbines\ncapacity,price (EUR/m),uses\n1\t100.25 999\n3,150,")]
    public void FilesAsPeopleSaveThem_GiveTheSameFarm(string turbines, string cables) =>
        Assert.Equal(FarmHash.Of(Read(Turbines, Cables)), FarmHash.Of(Read(turbines, cables)));

    [Theory]
    [InlineData("0 0 -1\n500 0 2", Cables, "farm.turb:2: kind must be 1 for a turbine or -1")]
    [InlineData("0 0 -1\n500 0", Cables, "farm.turb:2: a row is 'x y kind', but this one has 2 values")]
    [InlineData("0 0 -1\n500 0 1\n#REF! 700 1", Cables, "farm.turb:3: x must be")]
    [InlineData("0 0 1\n500 0 1", Cables, "there is no substation")]
    [InlineData("0 0 -1\n500 0 1\n500 0 1", Cables, "farm.turb:3: the site [500, 0] repeats the one on line 2")]
    [InlineData("7.84 55.48 -1\n7.85 55.48 1\n7.86 55.49 1", Cables, "look like degrees")]
    [InlineData(Turbines, "2.5 100 99", "farm.cbl:1: capacity must be a whole number")]
    [InlineData(Turbines, "2 1,000 99", "farm.cbl:1: price must be")]
    [InlineData(Turbines, "eur_per_m,capacity_turbines\n400,3", "farm.cbl:1: this header has the columns in another")]
    [InlineData("# northing easting\n0 0 -1\n500 0 1", Cables, "farm.turb:1: this header has the columns in another")]
    [InlineData(Turbines, "capacity;price (EUR/km)\n3;150000", "farm.cbl:1: this line gives the unit 'km'")]
    [InlineData(Turbines, "Cables\ncapacity [MW] price\n30 150", "farm.cbl:2: this line gives the unit 'MW'")]
    [InlineData(Turbines, "1,100,99\n3,,99", "farm.cbl:2: this row has an empty cell")]
    [InlineData(Turbines, "1;800\n3;1 250", "farm.cbl:2: write '1 250' without a space")]
    [InlineData(Turbines, "\n", "farm.cbl: there is no row")]
    public void AFault_IsNamedWithItsLine(string turbines, string cables, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(turbines, cables)).Message);

    [Fact]
    public void DamagedFiles_AreReadOrRefusedByPlace()
    {
        var edits =
            Gen.Select(Gen.Bool, Gen.Int[0, 60], Gen.Int[0, 4], Gen.OneOf("", "-", "e999", ",", "\n", " ", "NaN", "0", "x"));
        int refused = 0;

        Seeded.Check(edits.Array[1, 3], cases: 500, damage =>
        {
            string Damaged(string text, bool which) => damage.Where(edit => edit.Item1 == which).Aggregate(text, (sofar, edit) =>
                sofar[..Math.Min(
                    edit.Item2, sofar.Length)] + edit.Item4 + sofar[Math.Min(edit.Item2 + edit.Item3, sofar.Length)..]);
            if (Record.Exception(() => Read(Damaged(Turbines, true), Damaged(Cables, false))) is Exception error)
            {
                Assert.StartsWith("farm.", Assert.IsType<InputException>(error).Message);
                refused++;
            }
        });

        Assert.InRange(refused, 50, 480);
    }

    [Fact]
    public void ATurbFile_IsASweepInstance_AndABaseForOne_AndIsStoredWhole()
    {
        TextFile[] files =
        [
            new("farm.turb", Turbines), new("farm.cbl", Cables), new("dear.cbl", "3 400 99"),
            new("tight.yaml", "base: farm.turb\ncables: dear.cbl\nmax_feeders: 1\nclearance_m: 0"),
        ];
        const string Text = "factors: {instance: [farm.turb, tight.yaml], model: [M2, M4], wake: [jensen, gaussian], "
            + "ma: AN, heuristics: LLH1-18}";

        LoadedSweep loaded = TestProblems.BuiltIn.FromUpload(new TextFile("routes.yaml", Text), [.. files]);

        Sweep stored = TestProblems.BuiltIn.Reader.Open(loaded.Source);
        Assert.Equal(loaded.Sweep.Cells.Select(cell => cell.Id), stored.Cells.Select(cell => cell.Id));
        double[] costsEur = [.. stored.Cells.Select(cell => HyperHeuristic.Run(cell.Spec, seed: 1).Best.Objective)];
        double feeder = 1000.5, north = double.Hypot(0.5, 900), east = double.Hypot(1000, 400);
        Assert.Equal(4, costsEur.Length);
        Assert.All(costsEur[2..], costEur => Assert.Equal(400 * (feeder + north + east), costEur, 0.01));
        Assert.All(costsEur[..2], costEur =>
            Assert.InRange(costEur, 100 * (feeder + north + east), 150 * (feeder + north + east)));
    }

    [Fact]
    public void ARoutingInstance_RefusesKeysThatItWouldIgnore()
    {
        string text =
            InstanceWriter.ToText(Read(Turbines, Cables)).Replace("\"format\": 1,", "\"format\": 1, \"wake\": \"jensen\",");

        Assert.Contains("wake has no meaning", Assert.Throws<InputException>(() =>
            InstanceReader.Read(new TextFile("farm.json", text))).Message);
    }

    private static RoutingFarm Read(string turbines, string cables) =>
        RoutingFiles.Read(new("farm.turb", turbines), new("farm.cbl", cables));
}
