using System.Text.Json;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Commands;

public sealed class RouteCommandTests : IDisposable
{
    // Two rows of two turbines east of the substation, which is not on the first line. There is no final newline.
    private const string Turbines = "1000 500 1\n2000 500 1\n0 0 -1\n1000 -500 1\n2000 -500 1";
    private const string Cables = "2 100 99\n4 190 99";

    private static readonly double FeederMetres = double.Hypot(1000, 500);

    private readonly ScratchFolder _folder = new();

    private string Out => _folder.PathTo("layout.json");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Route_FindsTheCheapestNetwork_AndKeepsTheFilesOrder()
    {
        JsonElement routed = (await RouteAsync("--iterations", "5000")).Expect(0).Json;

        // Each row is a string of thin cable.
        Assert.Equal(2 * (FeederMetres + 1000) * 100, routed.GetProperty("cable_cost_eur").GetDouble(), 0.01);
        JsonElement[] turbines =
            [.. JsonDocument.Parse(File.ReadAllText(Out)).RootElement.GetProperty("turbines").EnumerateArray()];
        Assert.Equal([-1, 0, -1, 2], turbines.Select(turbine => turbine.GetProperty("to").GetInt32()));
        Assert.Equal([500, 500, -500, -500], turbines.Select(turbine => turbine.GetProperty("y").GetDouble()));
    }

    [Fact]
    public async Task Route_WithOneFeeder_PaysForTheThickCable_AsEvaluateConfirms()
    {
        string instance = _folder.PathTo("problem.json");

        JsonElement routed =
            (await RouteAsync("--iterations", "20000", "--max-feeders", "1", "--instance-out", instance)).Expect(0).Json;

        JsonElement judged = (await Cli.RunAsync("evaluate", instance, Out, "--json")).Expect(0).Json;
        Assert.All([routed, judged], answer =>
            Assert.Equal(FeederMetres * 190 + 3000 * 100, answer.GetProperty("objective").GetDouble(), 0.01));
    }

    [Theory]
    [InlineData("1 100 99", "--max-feeders 3", "--max-feeders: max_feeders = 3 leaves room for 3 turbines, but 4 are needed")]
    [InlineData("2 100 99\n4 cheap 99", "--seconds 1", "farm.cbl:2: price must be")]
    [InlineData(Cables, "--capacity 3", "give --capacity or a file of cables, not both")]
    [InlineData(Cables, "--topology ring --feeders 3", "--feeders: each ring has two feeders")]
    [InlineData("2 100 1\n4 190 2", "--seconds 1", "may be used 3 times in all, but 4 cables are needed")]
    public async Task Route_BadInput_NamesThePlace_AndWritesNothing(string cables, string options, string cause)
    {
        Finished refused = await Cli.RunAsync(
            ["route", _folder.Write(
                "farm.turb", Turbines), _folder.Write("farm.cbl", cables), "--out", Out, .. options.Split(' ')]);

        Assert.Contains(cause, refused.Expect(2).Errors);
        Assert.False(File.Exists(Out));
    }

    [Fact]
    public async Task Route_AnInstance_KeepsItsRules_AndImprovesAGivenNetwork()
    {
        string keys = RandomSites.Text(seed: 1, turbines: 12, obstacles: 4);
        string instance = _folder.Write("farm.yaml", $$"""
            {{keys}}objective: cable-cost
            cable_paths: bent
            topology: radial
            cables: [{name: small, capacity_turbines: 4, eur_per_m: 400}]
            """);
        string poor = _folder.PathTo("poor.json");
        (await Cli.RunAsync("route", instance, "--feeders", "9", "--iterations", "1", "--out", poor)).Expect(0);

        JsonElement routed = (await Cli.RunAsync(
            "route", instance, "--start", poor, "--iterations", "20000", "--out", Out, "--json")).Expect(0).Json;

        JsonElement judged = (await Cli.RunAsync("evaluate", instance, Out, "--json")).Expect(0).Json;
        double Number(string key) => routed.GetProperty(key).GetDouble();
        Assert.Equal(Number("cable_length_m"), judged.GetProperty("cable_length_m").GetDouble(), 0.001);
        Assert.InRange(Number("objective"), Number("lower_bound"), 0.9 * Number("start_objective"));
        Assert.Equal(1 - Number("lower_bound") / Number("objective"), Number("gap"), 1e-12);
    }

    // A thousandth of a degree of latitude is 111.3 m here. Three feeders along one line must pass each other.
    [Fact]
    public async Task Route_BarePositions_NeedOnlyACapacity()
    {
        string positions = _folder.Write("turbines.csv", "name,lon,lat\nA,3,54.01\nB,3,54.02\nC,3,54.03\n");

        JsonElement routed = (await Cli.RunAsync(
            "route", positions, "--capacity", "1", "--substation", "3,54", "--iterations", "100", "--out", Out,
            "--json")).Expect(0).Json;

        Assert.Equal(60 * 111.3, routed.GetProperty("cable_length_m").GetDouble(), 10.0);
        Assert.Equal(2, routed.GetProperty("bent_cables").GetInt32());
    }

    // The exclusion lies across the one straight cable, and the boundary leaves only the longer way round it.
    [Theory]
    [InlineData("--seconds 0.05", 1200, "the boundary is moved to let cables reach 1 of the")]
    [InlineData("--iterations 10", 1000, "the exclusions are crossed by 1 of the cables")]
    public async Task Route_APlant_KeepsToItsSite_OrSaysThatItDoesNot(string budget, double metres, string note)
    {
        string plant = _folder.Write("plant.yaml", """
            site:
              boundaries: {polygons: [{x: [-50, 999.9, 999.9, -50], y: [-900, -900, 50, 50]}]}
              exclusions: {polygons: [{x: [400, 600, 600, 400], y: [-300, -300, 99, 99]}]}
            wind_farm:
              layouts: [{coordinates: {x: [1000], y: [0]}}]
              electrical_substations: [{electrical_substation: {coordinates: {x: [0], y: [0]}}}]
              turbines:
                rotor_diameter: 100
                performance:
                  power_curve: {power_wind_speeds: [4, 12, 25], power_values: [0, 5e6, 5e6]}
                  Ct_curve: {Ct_wind_speeds: [4, 12, 25], Ct_values: [0.8, 0.8, 0.1]}
            """);

        Finished routed = await Cli.RunAsync(["route", plant, .. budget.Split(' '), "--out", Out, "--json"]);

        Assert.Equal(metres, routed.Expect(0).Json.GetProperty("cable_length_m").GetDouble(), 1.0);
        Assert.Contains(note, routed.Errors);
    }

    [Fact]
    public async Task Route_APlantWithACapacity_NeedsNoTurbineType()
    {
        string plant = _folder.Write("plant.yaml", "layouts: [{coordinates: {x: [1000, 2000], y: [0, 0]}}]");

        Finished routed = await Cli.RunAsync(
            "route", plant, "--capacity", "2", "--substation", "0,0", "--iterations", "10", "--out", Out, "--json");

        Assert.Equal(2000, routed.Expect(0).Json.GetProperty("cable_length_m").GetDouble(), 0.01);
    }

    [Theory]
    [InlineData(1, "2,000.00 m")]
    [InlineData(400, "800,000.00 EUR")]
    public async Task SolveAndEvaluate_GiveALengthInMetres_AndACostInEuros(int eurPerMetre, string amount)
    {
        string instance = _folder.Write("farm.yaml", $$"""
            objective: cable-cost
            sites: [[1000, 0], [2000, 0]]
            substations: [[0, 0]]
            cables: [{name: small, capacity_turbines: 4, eur_per_m: {{eurPerMetre}}}]
            """);

        string solved = (await Cli.RunAsync("solve", instance, "--iterations", "100", "--out", Out)).Expect(0).Output;
        string evaluated = (await Cli.RunAsync("evaluate", instance, Out)).Expect(0).Output;

        Assert.Contains(amount, solved);
        Assert.Contains(amount, evaluated);
    }

    [Fact]
    public async Task Route_PlantWithNoPrices_MinimisesLength_BesideThePublishedNetwork()
    {
        string plant = Repository.Data("iea-740/ROWP_Regular_System.yaml");

        JsonElement routed =
            (await Cli.RunAsync("route", plant, "--iterations", "300000", "--out", Out, "--json")).Expect(0).Json;

        Assert.Equal("length", routed.GetProperty("minimised").GetString());
        Assert.Equal(139_480, routed.GetProperty("published_length_m").GetDouble(), 5.0);
        Assert.InRange(routed.GetProperty("cable_length_m").GetDouble(), 125_000, 1.02 * 139_480);
    }

    // The costs are from cable-routing/best-known.csv. DanTysk's ten feeders are all full.
    [Theory]
    [InlineData("09", 30, 300_000, 10_056_670.31, 1e-4)]
    [InlineData("17", 4, 300_000, 8_560_008.68, 1e-4)]
    [InlineData("20", 10, 2_000_000, 38_977_593.84, 0.02)]
    public async Task Route_PublishedFarm_ComesNearItsRecord(
        string number, int feeders, int iterations, double recordEur, double gap)
    {
        string stem = Path.Combine(Repository.Data("cable-routing"), $"data_{number}");

        Finished routed = await Cli.RunAsync(
            "route", $"{stem}.turb", $"{stem}.cbl", "--max-feeders", $"{feeders}", "--clearance", "0",
            "--iterations", $"{iterations}", "--out", Out, "--json");

        Assert.InRange(routed.Expect(0).Json.GetProperty("objective").GetDouble() / recordEur, 1 - 1e-4, 1 + gap);
    }

    private Task<Finished> RouteAsync(params string[] options) => Cli.RunAsync(
        ["route", _folder.Write("farm.turb", Turbines), _folder.Write("types.cbl", Cables), "--out", Out, "--json", .. options]);
}
