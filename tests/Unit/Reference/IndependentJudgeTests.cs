using System.Text.Json;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Formats.Instances;
using WindSweep.Formats.Layouts;
using WindSweep.Tests.Support;
using WindSweep.Tests.Unit.Physics;

namespace WindSweep.Tests.Unit.Reference;

/// <summary>check_layout.py shares no code with the product. It checks every rule, and the objective claimed.</summary>
public sealed class IndependentJudgeTests
{
    private static readonly string[] OnePerModel = ["M1 SS GD", "M2 SR IE", "M3 BC3 SA"];

    [Fact]
    public Task EveryAlgorithm_GivesALayoutThatPasses() => AssertPassAsync(TestFarms.Small, [.. TestFarms.Algorithms]);

    [Theory]
    [MemberData(nameof(TestFarms.VariantNames), MemberType = typeof(TestFarms))]
    public Task EveryOption_GivesLayoutsThatPass(string variant) => AssertPassAsync(TestFarms.Variants[variant], OnePerModel);

    [Fact]
    public Task TheLargestInstance_GivesLayoutsThatPass() => AssertPassAsync(InstanceReader.Load("borssele-4"), OnePerModel);

    private static async Task AssertPassAsync(Farm farm, string[] algorithms)
    {
        string judge = Repository.Shared("check_layout.py");
        using var folder = new ScratchFolder();
        string[] layouts = [.. algorithms.Select((algorithm, seed) => folder.Write(
            $"{algorithm}.json",
            LayoutFile.ToText(HyperHeuristic.Run(TestFarms.Spec(farm, algorithm, 2000), seed).BestLayoutOn(farm))))];

        using var python =
            new ChildProcess("python3", [judge, folder.Write("farm.json", InstanceWriter.ToText(farm)), .. layouts]);

        string[] verdicts = (await python.WaitAsync()).Expect(0).Output.TrimEnd().Split('\n');
        Assert.Equal(algorithms.Length, verdicts.Length);
        Assert.All(verdicts, verdict =>
            Assert.Empty(JsonDocument.Parse(verdict).RootElement.GetProperty("faults").EnumerateArray()));
    }
}
