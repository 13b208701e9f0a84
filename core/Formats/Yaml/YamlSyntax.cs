using WindSweep.Formats.Text;

namespace WindSweep.Formats.Yaml;

/// <summary>Words a syntax error, naming the cause where it is one that cannot be seen in an editor.</summary>
internal static class YamlSyntax
{
    public static InputException Explain(TextFile file, int line, string parserMessage)
    {
        string[] lines = file.Text.TrimEnd('\n').Split('\n');
        line = Math.Clamp(line, 1, lines.Length);

        // The parser can stop at the value before the tab.
        for (int at = line; at <= Math.Min(line + 1, lines.Length); at++)
        {
            if (lines[at - 1].TrimStart(' ').StartsWith('\t') && !file.Text.AsSpan().TrimStart().StartsWith('{'))
            {
                return new Place(file.Name, at).Error("this line is indented with a tab; YAML needs spaces");
            }
        }

        return new Place(file.Name, line).Error($"not valid YAML or JSON: {parserMessage.ReplaceLineEndings(" ")}");
    }
}
