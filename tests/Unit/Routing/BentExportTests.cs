using System.Text.RegularExpressions;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Routing;
using WindSweep.Formats.Text;
using WindSweep.Tests.Support;
using WindSweep.Tests.Unit.Physics;
using WindSweep.Wind.Exports;
using WindSweep.Wind.Figures;
using WindSweep.Wind.Layouts;
using WindSweep.Wind.WindIo;
using static WindSweep.Tests.Unit.Routing.RoutingFarms;

namespace WindSweep.Tests.Unit.Routing;

public sealed class BentExportTests
{
    private static readonly RoutingFarm Farm = Of(RandomSites.Text(seed: 0, 24, obstacles: 12)
        + $"{Bent}{TwoTypes(1, 2)}{PipelineKey}topology: ring\ncrs: EPSG:25831");

    private static readonly FarmLayout Layout = WithBentLink(new Router(Farm, seed: 1).Improve(iterations: 10_000));

    private static CablePath[] Paths => CablePath.AllOf(Layout, Farm);

    [Theory]
    [InlineData("layout.json")]
    [InlineData("layout.csv")]
    [InlineData("layout.geojson")]
    public void AnExport_ReadsBack_WithItsBendsAndLinks(string name)
    {
        ExportedTurbine[] turbines = ExportedTurbine.Of(Farm, Layout);
        string text = Path.GetExtension(name) switch
        {
            ".csv" => CsvExport.ToText(turbines),
            ".geojson" => new GeoJsonExport(Farm.Crs, default).ToText(Farm, turbines),
            _ => LayoutFile.ToText(Layout),
        };

        FarmLayout read = LayoutReader.Read(new TextFile(name, text), Farm, (_, _) => { }).Layout;

        Assert.Contains(read.Turbines, turbine => !turbine.Via.IsEmpty);
        AssertSound(Farm, read with { Costs = Layout.Costs }, share: 1e-7);
    }

    [Fact]
    public void TheMap_DrawsEveryLegOfEveryCable()
    {
        static int LegsIn(FarmLayout layout) => Regex.Count($"{LayoutMap.Draw(Farm, layout).Svg}", "L[0-9]");

        int legs = LegsIn(Layout) - LegsIn(Layout with { HasCables = false });

        // The legend's samples of the types are lines too.
        Assert.InRange(legs - Paths.Sum(path => path.Legs.Count()), 0, 3);
    }

    [Fact]
    public void AWindIoExport_HasTheBends_AndGivesItsRingsBackAsAStart()
    {
        WindFarm wind = TestFarms.Small with { Sites = Farm.Sites, Substations = Farm.Substations };
        string text = WindIoExport.ToText(wind, Layout.WithTypes(_ => wind.Cables[0].Name));

        var plant = PlantRouting.Read(new WindIoFile(new TextFile("plant.yaml", text)), null, [], Farm.Cables);

        Assert.Contains(Bends.Write(Paths.First(path => !path.Via.IsEmpty).Via), text);
        Assert.Empty(PlainEvaluator.Judge(Farm, plant.Published).Faults);
        Assert.Equal(Paths.Sum(path => path.Metres), plant.PublishedMetres.Value, 0.01);
        Assert.Equal(Paths.Length, CablePath.AllOf(plant.Published, Farm).Length);
    }

    [Theory]
    [InlineData("layout.json", "turbines: [{x: 0, y: 0, to: -1, via: [10, 20]}]", "layout.json:1: via must be")]
    [InlineData("layout.json", "turbines: [{x: 0, y: 0, to: -1, link: 3}]", "layout.json:1: link must be")]
    [InlineData("layout.csv", "x,y,to,via\n0,0,-1,10 20\n", "layout.csv:2: via must be")]
    [InlineData("layout.csv", "x,y,to,via\n0,0,-1,\"[[10, 20, 30]]\"\n", "layout.csv:2: via must be")]
    public void BendsInAnotherForm_AreRefusedAtTheirLine(string name, string text, string error) =>
        Assert.StartsWith(
            error, Assert.Throws<InputException>(() => LayoutFile.Read(new TextFile(name, text))).Message);

    // A bend in the middle of a straight link changes neither its way nor its length.
    private static FarmLayout WithBentLink(FarmLayout layout)
    {
        CablePath link = CablePath.AllOf(layout, Farm).First(path => path is { IsLink: true, Via: [] });
        PlacedTurbine turbine = layout.Turbines[link.From];
        turbine = turbine with { Link = turbine.Link with { Via = [0.5 * (link.Points[0] + link.Points[1])] } };
        return layout with { Turbines = layout.Turbines.SetItem(link.From, turbine) };
    }
}
