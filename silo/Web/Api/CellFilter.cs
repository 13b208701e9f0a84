using WindSweep.Analysis.Sweeps;
using WindSweep.Core.Sweeps;
using WindSweep.Formats.Text;

namespace WindSweep.Silo.Web.Api;

/// <summary>Chooses cells by stage, group, algorithm and the level of any factor. A cell must match all that is given.</summary>
internal static class CellFilter
{
    public static string[] Parameters { get; } = ["stage", "group", "algorithm", .. Factor.All];

    public static Func<Cell, bool> Of(Query query, Sweep sweep)
    {
        List<Func<Cell, bool>> tests = [];
        void Require(string? wanted, Func<Cell, string> valueOf)
        {
            if (wanted is not null)
            {
                tests.Add(cell => valueOf(cell).Equals(wanted, StringComparison.OrdinalIgnoreCase));
            }
        }

        Require(query.Choice("stage", Enum.GetValues<Stage>().Select(SweepGroup.NameOf)), cell => SweepGroup.NameOf(cell.Stage));
        Require(query.Text("algorithm"), cell => cell.Algorithm);
        foreach (string factor in Factor.InOrder(query.Names).Where(factor => query.Text(factor) is not null))
        {
            Require(
                sweep.Factors.Contains(factor)
                    ? query.Text(factor)
                    : throw new InputException($"sweep '{sweep.Name}' has no factor '{factor}'"),
                cell => cell.Levels[factor]);
        }

        Require(query.Text("group"), GroupRoutes.IdOf);
        return cell => tests.TrueForAll(test => test(cell));
    }
}
