using System.Text.Json.Nodes;
using Json.Schema;
using WindSweep.Tests.Support;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace WindSweep.Tests.Unit.Readers;

/// <summary>The schemas in schemas/, and YAML as an editor sees it.</summary>
internal static class Schemas
{
    public static string Instance { get; } = File.ReadAllText(Repository.PathTo("schemas/instance.schema.json"));

    public static string Sweep { get; } = File.ReadAllText(Repository.PathTo("schemas/sweep.schema.json"));

    public static bool Accepts(this string schema, string yaml) => JsonSchema.FromText(schema).Evaluate(ToJson(yaml)).IsValid;

    public static JsonNode At(this string schema, string path) =>
        path.Split('/', StringSplitOptions.RemoveEmptyEntries).Aggregate(
            JsonNode.Parse(schema), (node, step) => node is JsonArray list ? list[int.Parse(step)] : node[step]);

    public static JsonNode ToJson(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return ToJson(stream.Documents[0].RootNode);
    }

    private static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(entry => KeyValuePair.Create($"{entry.Key}", ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "null" or "true" or "false" } word => JsonNode.Parse(word.Value),
        YamlScalarNode { Style: ScalarStyle.Plain } scalar when double.TryParse(scalar.Value, out double number) => number,
        _ => $"{node}",
    };
}
