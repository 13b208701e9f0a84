using System.CommandLine;
using WindSweep.Client.Terminal;
using WindSweep.Core.Farms;
using WindSweep.Core.Regions;
using WindSweep.Core.Search;
using WindSweep.Formats.Text;
using WindSweep.Wind.Algorithms;
using WindSweep.Wind.Instances;
using WindSweep.Wind.Layouts;
using WindSweep.Wind.Sweeps;

namespace WindSweep.Client.Commands;

/// <summary><c>windsweep solve</c>: a search in this process, with no cluster and no store.</summary>
internal sealed class SolveCommand : Command
{
    private readonly Argument<string> _instance = SolveOptions.Instance();
    private readonly SearchOptions _search;

    public SolveCommand(Catalogue parts)
        : base("solve", "Search for one layout of an instance. Ctrl-C keeps the best so far.")
    {
        _search = new SearchOptions(parts, parts.Factors.Remove(WindFactor.Instance), defaultSeconds: null);
        Add(_instance);
        foreach (Option option in _search.Options)
        {
            Add(option);
        }

        SetAction(SolveAsync);
    }

    private async Task<int> SolveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        EarlyCompiler.Start();
        string path = parsed.GetRequiredValue(_search.Out);
        List<string> inputs = [];
        TextFile instance = WatchedFolder.Watch(InstanceReader.Open(parsed.GetRequiredValue(_instance)), inputs);
        var file = new InstanceFile(instance);
        Farm farm = InstanceReader.Read(file);
        OutputFile.Check(path, inputs);
        IReadOnlyList<string> notes = InstanceNotes.Print(file, farm);

        SearchResult searched =
            await _search.SearchAsync(parsed, farm, key => InstanceReader.PlaceOf(instance, key), cancellation);
        FarmLayout layout = searched.Outcome.BestLayoutOn(searched.Spec.Farm);
        OutputFile.Write(path, LayoutFile.ToText(layout), inputs);
        notes = [.. notes, .. InstanceNotes.Print(file, farm, layout)];

        Costs best = searched.Outcome.Best;
        var breakdown = CostBreakdown.Of(farm, best);
        Answer.Print(
            parsed,
            new
            {
                Instance = farm.Name,
                Model = searched.Spec.Model.Name,
                Sm = searched.Spec.Selection.Name,
                Ma = searched.Spec.Acceptance.Name,
                Heuristics = Levels.Of(searched.Spec, WindFactor.Heuristics),
                searched.Iterations,
                searched.Runs,
                searched.Seed,
                best.Objective,
                InitialObjective = searched.Outcome.Initial.Objective,
                best.Turbines,
                best.TurbineCostEur,
                best.CableCostEur,
                best.NetPowerMw,
                breakdown?.AepGwh,
                breakdown?.NetAepGwh,
                breakdown?.CapexEur,
                breakdown?.LcoeEurPerMwh,
                breakdown?.NpvEur,
                CostBreakdown = breakdown?.Items,
                Grid = GridShape.Of(farm, layout),
                searched.Seconds,
                Interrupted = searched.WasInterrupted,
                Out = path,
                Notes = notes,
            },
            [
                searched.Headline,
                $"first objective {farm.Objective.Amount(searched.Outcome.Initial.Objective)}",
                .. EvaluateCommand.Describe(best, farm),
                .. breakdown is null ? [] : (string[])[EnergyText.Aep(breakdown.AepGwh, (WindFarm)searched.Spec.Farm)],
                .. EnergyText.Of(breakdown, farm, layout),
                $"layout          {path}",
            ]);
        return searched.ExitCode;
    }
}
