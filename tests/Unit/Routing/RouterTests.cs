using WindSweep.Core.Farms;
using WindSweep.Core.Routing;
using WindSweep.Core.Search;
using WindSweep.Tests.Support;
using WindSweep.Tests.Unit.Physics;
using WindSweep.Wind.Instances;
using WindSweep.Wind.Layouts;
using static WindSweep.Tests.Unit.Routing.RoutingFarms;

namespace WindSweep.Tests.Unit.Routing;

public sealed class RouterTests
{
    private const string Lane = """
        sites: [[1000, 0]]
        substations: [[0, 0]]
        cable_paths: bent
        cables: [{name: any, capacity_turbines: 1, eur_per_m: 100}]

        """;

    public static TheoryData<string> Rules =>
    [
        "",
        "topology: radial",
        "topology: ring",
        "topology: ring\nfeeders: 8\nbalanced_feeders: true",
        "max_cables_in: 2\nbalanced_feeders: true",
        "feeders: [2, 5]\nclearance_m: 60",
        "substation_capacity_turbines: [9, 17]\nclearance_m: 0",
        "topology: ring\nsubstation_capacity_turbines: 14\nmax_feeders: 4",
        PipelineKey + Losses,
    ];

    [Theory]
    [MemberData(nameof(Rules))]
    public void RandomFarms_GetNetworksThatTheEvaluatorAccepts(string rules)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            string cables = TwoTypes(2, 5, seed == 3 ? ", max_uses: 8" : "");
            RoutingFarm farm = Of(RandomSites.Text(seed, 24, obstacles: 8, substations: 2) + Bent + cables + rules);

            AssertSound(farm, new Router(farm, seed).Improve(iterations: 15_000));
        }
    }

    [Theory]
    [InlineData("branched", 0)]
    [InlineData("radial", 1)]
    [InlineData("ring", 2)]
    public async Task TheIndependentJudge_AcceptsTheNetwork_AtTheSameLength(string topology, int seed)
    {
        string keys = $"{RandomSites.Text(seed, 60, obstacles: 20)}{Bent}{OneType(3)}topology: {topology}";
        FarmLayout layout = new Router(Of(keys), seed).Improve(iterations: 40_000);
        using var folder = new ScratchFolder();
        string[] files = [folder.Write("farm.yaml", keys), folder.Write("layout.json", LayoutFile.ToText(layout))];

        using var python =
            new ChildProcess("/usr/bin/python3", ["-B", Repository.Reference("check_network.py"), .. files]);

        double metres = (await python.WaitAsync()).Expect(0).Json.GetProperty("length_m").GetDouble();
        Assert.Equal(layout.Costs.Objective, metres, 0.01);
        Assert.InRange(layout.Turbines.Count(turbine => !turbine.Via.IsEmpty), 5, 60);
    }

    [Fact]
    public void ACable_GoesRoundAnObstacle_ByItsNearerCorners()
    {
        RoutingFarm farm = Of(Lane + "obstacles: [[[400, -300], [600, -300], [600, 900], [400, 900]]]");

        FarmLayout layout = Searched(farm, iterations: 100).Best.Layout;

        // Two legs of 3-4-5 triangles, and the obstacle's short side.
        Assert.Equal(100 * (500 + 200 + 500), layout.Costs.Objective, 100.0);
        Assert.Equal([600, 400], layout.Turbines[0].Via.Select(bend => Math.Round(bend.X)));
    }

    // The way round the pipeline's end is 2 x 1,300 m, which is 160,000 EUR more than the straight one.
    [Theory]
    [InlineData(150_000, 250_000)]
    [InlineData(170_000, 260_000)]
    public void APipeline_IsCrossedOnlyWhereThatIsCheaper(double crossingEur, double eur)
    {
        RoutingFarm farm = Of(Lane + $"pipelines: {{line: [[500, -1200], [500, 5000]], crossing_eur: {crossingEur}}}");

        Assert.Equal(eur, Searched(farm, iterations: 100).BestEur, 100.0);
    }

    [Fact]
    public void Losses_ArePricedOverTheFarmsLife_AndCanPayForTheThickerCable()
    {
        string losses = Losses.Replace("turbine_mw: 10", "turbine_mw: 66", StringComparison.Ordinal);
        RoutingFarm farm = Of($"sites: [[1000, 0]]\nsubstations: [[0, 0]]\n{TwoTypes(1, 2)}{losses}");

        FarmLayout layout = Searched(farm, iterations: 100).Best.Layout;

        // 66 MW at 66 kV lose 0.1 MW in 0.1 ohm. A euro a year for 25 years at 6 % is worth 12.783 today.
        Assert.Equal("thick", layout.Turbines[0].Cable);
        Assert.Equal(170_000 + 0.1 * 0.4 * 8760 * 80 * 12.783356, layout.Costs.Objective, 1.0);
    }

    [Fact]
    public void TheSameSeed_GivesTheSameNetwork_AndAStartIsNeverMadeWorse()
    {
        RoutingFarm farm = Of(RandomSites.Text(seed: 3, 20, obstacles: 5) + Bent + OneType(4) + "topology: ring");
        FarmLayout first = Searched(farm, iterations: 40_000).Best.Layout;
        var resumed = new Router(farm, seed: 2);

        resumed.StartFrom(first);
        resumed.Search(iterations: 1, TestContext.Current.CancellationToken);

        Assert.Equal(LayoutFile.ToText(first), LayoutFile.ToText(Searched(farm, iterations: 40_000).Best.Layout));
        Assert.InRange(resumed.BestEur, 0, first.Costs.Objective);
    }

    // The lengths are OptiWindNet's, from farms/records.csv.
    [Theory]
    [InlineData("ormonde-4-branched", 23_857.47)]
    [InlineData("cazzaro-2022-5-radial", 103_075.21)]
    [InlineData("kaskasi-5-ring", 45_015)]
    public void APublishedFarm_ComesWithinTwoPerCentOfItsRecord(string name, double recordMetres)
    {
        var farm = (RoutingFarm)InstanceReader.Load(Repository.Data($"farms/{name}.yaml"));

        FarmLayout layout = new Router(farm, seed: 1).Improve(iterations: 150_000);

        AssertSound(farm, layout);
        Assert.InRange(layout.Costs.Objective / recordMetres, 0.9, 1.02);
    }

    // The simple first cablings all fail here, though a network of straight cables exists.
    [Fact]
    public void AHeuristicSearch_StartsOnAFarmThatOnlyTheRouterCanCable()
    {
        Farm farm = InstanceReader.Load(Repository.Data("farms/ormonde-5-branched.yaml"));
        farm = farm with { Rules = CableRules.Plain };

        SearchOutcome outcome = HyperHeuristic.Run(TestFarms.FullSpec(farm, "M1 AR AN", iterations: 100), seed: 1);

        AssertSound(farm, outcome.BestLayoutOn(farm), share: 1e-6);
    }
}
