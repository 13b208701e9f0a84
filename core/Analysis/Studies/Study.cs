namespace WindSweep.Analysis.Studies;

/// <summary>Results to compare, from a sweep or from any CSV file.</summary>
/// <param name="GroupColumns">The columns that a contest's entrants agree on.</param>
/// <param name="AlgorithmColumns">The columns that tell its entrants apart.</param>
internal sealed record Study(
    IReadOnlyList<string> GroupColumns, IReadOnlyList<string> AlgorithmColumns, IReadOnlyList<Contest> Contests)
{
    public static string LevelOf(Contest contest, Entrant entrant, string column) =>
        entrant.Levels.GetValueOrDefault(column) ?? contest.Levels.GetValueOrDefault(column, "");
}
