using System.Collections.Immutable;
using WindSweep.Formats.Text;
using WindSweep.Formats.Yaml;

namespace WindSweep.Formats.Instances;

/// <summary>Reads lists of numbers that stand side by side, as the columns of a table.</summary>
internal sealed class ColumnReader(YamlMap table, string firstKey, int minRows, int maxRows)
{
    /// <summary>The first column's entries, which give each row its place.</summary>
    public IReadOnlyList<YamlValue> Rows { get; } = table[firstKey].List(minRows, maxRows);

    public ImmutableArray<double> Read(string key, Func<Field, double> read)
    {
        IReadOnlyList<YamlValue> column = table[key].List(0, int.MaxValue);
        return column.Count == Rows.Count
            ? [.. column.Select(value => read(value.Field))]
            : throw table[key].Place.Error($"{key} has {column.Count} values, but {firstKey} has {Rows.Count}");
    }
}
