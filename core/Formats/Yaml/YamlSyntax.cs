using WindSweep.Formats.Text;

namespace WindSweep.Formats.Yaml;

/// <summary>Words a syntax error. For some common slips the parser names neither the cause nor the right line.</summary>
internal static class YamlSyntax
{
    public const string SlashComment = "comments cannot start with '/'; YAML's start with '#', and JSON has none";

    public static InputException Explain(TextFile file, int line, string parserMessage)
    {
        string[] lines = file.Text.TrimEnd('\n').Split('\n');
        bool isJson = file.Text.AsSpan().TrimStart().StartsWith('{');
        foreach ((int index, string text) in lines.Index())
        {
            if (SlipIn(text.TrimStart(' '), isJson) is string slip)
            {
                return new Place(file.Name, index + 1).Error(slip);
            }
        }

        string cause = $"not valid YAML or JSON: {parserMessage.ReplaceLineEndings(" ")}";
        return new Place(file.Name, Math.Clamp(line, 1, lines.Length)).Error(cause);
    }

    private static string? SlipIn(string line, bool isJson) => line switch
    {
        ['\t', ..] when !isJson && line.TrimStart() is [not '#', ..] => "this line is indented with a tab; YAML needs spaces",
        ['`', '`', '`', ..] => "this line is a Markdown fence, not part of the file; remove it",
        ['/', '/' or '*', ..] => SlashComment,
        _ => null,
    };
}
