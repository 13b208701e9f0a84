using System.CommandLine;
using WindSweep.Client.Terminal;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Sweeps;
using WindSweep.Core.Wakes;
using WindSweep.Formats.Instances;
using WindSweep.Formats.Layouts;
using WindSweep.Formats.Text;

namespace WindSweep.Client.Commands;

/// <summary><c>windsweep evaluate</c>: judges a layout from scratch, and gives its annual energy.</summary>
internal sealed class EvaluateCommand : Command
{
    private const int MaxFaultLines = 50;

    private readonly Argument<string> _instance = SolveOptions.Instance();
    private readonly Argument<string> _layout = new("LAYOUT") { Description = "A layout file, as solve and run write them" };
    private readonly SolveOptions _factors = new(Factor.OfFarm);

    private readonly Option<string> _wakeDecay = new("--wake-decay")
    {
        HelpName = "K",
        Description = "How fast a Jensen wake widens [default: the instance's]",
    };

    public EvaluateCommand()
        : base("evaluate", "Check a layout against an instance's rules, and give its objective and annual energy.")
    {
        Add(_instance);
        Add(_layout);
        foreach (Option option in _factors.Options.Append(_wakeDecay))
        {
            Add(option);
        }

        SetAction(Evaluate);
    }

    public static IEnumerable<string> Describe(Costs costs) =>
    [
        $"objective       {costs.Objective:N1} EUR/MW",
        $"turbines        {costs.Turbines}, for {costs.TurbineCostEur:N0} EUR",
        $"cables          {costs.CableCostEur:N0} EUR",
        $"net power       {costs.NetPowerMw:N3} MW",
    ];

    private int Evaluate(ParseResult parsed)
    {
        Farm farm = Levels.Apply(InstanceReader.Load(parsed.GetRequiredValue(_instance)), _factors.Read(parsed));
        farm = farm with { WakeDecay = SolveOptions.FieldOf(parsed, _wakeDecay)?.Number(0, 1) ?? farm.WakeDecay };
        FarmLayout layout = LayoutFile.Read(TextFile.Read(parsed.GetRequiredValue(_layout)));

        if (farm.Wake != WakeKind.Jensen && parsed.GetValue(_wakeDecay) is not null)
        {
            Console.Error.WriteLine($"{_wakeDecay.Name} has no effect: only Jensen wakes read it.");
        }

        Verdict verdict = PlainEvaluator.Judge(farm, layout);
        double[] energyGwh = FlowModel.TurbineEnergyGwh(farm, [.. layout.Turbines.Select(turbine => turbine.Position)]);
        string wake = Levels.Wakes[(int)farm.Wake];
        Answer.Print(
            parsed,
            new
            {
                Instance = farm.Name,
                Wake = wake,
                Feasible = verdict.Faults.Count == 0,
                verdict.Faults,
                verdict.Costs?.Objective,
                Turbines = layout.Turbines.Length,
                verdict.Costs?.TurbineCostEur,
                verdict.Costs?.CableCostEur,
                verdict.Costs?.NetPowerMw,
                AepGwh = energyGwh.Sum(),
                TurbineAepGwh = energyGwh,
            },
            [
                .. Describe(verdict.Faults, farm),
                .. verdict.Costs is Costs costs ? Describe(costs) : [],
                $"annual energy   {energyGwh.Sum():N3} GWh, with {wake} wakes and before cable losses",
            ]);
        return verdict.Faults.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static IEnumerable<string> Describe(IReadOnlyList<string> faults, Farm farm) =>
    [
        faults.Count == 0 ? $"The layout is feasible on {farm.Name}." : $"The layout is infeasible on {farm.Name}:",
        .. faults.Take(MaxFaultLines).Select(fault => $"  {fault}"),
        .. faults.Skip(MaxFaultLines).Take(1).Select(_ => $"  and {faults.Count - MaxFaultLines} more; --json lists them all"),
    ];
}
