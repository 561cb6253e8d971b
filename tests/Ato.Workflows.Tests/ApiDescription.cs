using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using NJsonSchema;

namespace Ato.Workflows.Tests;

/// <summary>Holds replies against <c>openapi.json</c>. A key that it does not describe is a fault.</summary>
internal static class ApiDescription
{
    private static readonly JsonNode Document = JsonNode.Parse(typeof(Api).Assembly.GetManifestResourceStream("openapi.json")!)!;
    private static readonly ConcurrentDictionary<string, Task<JsonSchema>> Schemas = [];
    private static readonly string[] OwnHeaders = ["Location", "Operation-Location", "Retry-After", "Ato-Warning-Count", "Link", "ETag"];

    public static IEnumerable<int> Statuses(Route route) =>
        Operation(route)["responses"]!.AsObject().Select(response => int.Parse(response.Key, provider: null));

    public static IEnumerable<JsonNode> QueryParameters(Route route) =>
        (Operation(route)["parameters"]?.AsArray() ?? []).Select(parameter => Resolve(parameter!)).Where(p => (string?)p["in"] == "query");

    /// <summary>Asserts that the route's description has the reply's status, headers and media type, and all that is in its JSON.</summary>
    public static async Task AssertDescribesAsync(Route route, HttpResponseMessage reply)
    {
        string body = await reply.Content.ReadAsStringAsync();
        string what = $"{route.Name}'s {(int)reply.StatusCode}";
        var listed = Operation(route)["responses"]![$"{(int)reply.StatusCode}"];
        Assert.True(listed is not null, $"{what} is not described: {body}");

        var response = Resolve(listed);
        foreach (string header in OwnHeaders.Where(reply.Headers.Contains))
        {
            Assert.True(response["headers"]?[header] is not null, $"{what} has no header {header} in its description.");
        }

        if (response["content"] is null)
        {
            Assert.Empty(body);
            return;
        }

        string mediaType = reply.Content.Headers.ContentType!.MediaType!;
        var schema = response["content"]![mediaType]?["schema"];
        Assert.True(schema is not null, $"{what} has no {mediaType} in its description.");
        if (mediaType.EndsWith("json", StringComparison.Ordinal))
        {
            Assert.Equal("", await FaultsAsync(schema, body));
        }
    }

    /// <summary>What is wrong with the JSON as an instance of a named schema; empty if nothing is.</summary>
    public static Task<string> FaultsAsync(string schemaName, string json) =>
        FaultsAsync(Document["components"]!["schemas"]![schemaName]!, json);

    private static async Task<string> FaultsAsync(JsonNode schema, string json)
    {
        var strict = await Schemas.GetOrAdd(schema.GetPath(), _ =>
        {
            var whole = new JsonObject
            {
                ["allOf"] = new JsonArray(schema.DeepClone()),
                ["definitions"] = Document["components"]!["schemas"]!.DeepClone(),
            };
            Tighten(whole);
            string text = whole.ToJsonString().Replace("#/components/schemas/", "#/definitions/", StringComparison.Ordinal);
            return JsonSchema.FromJsonAsync(text);
        });
        return string.Join('\n', strict.Validate(json));
    }

    /// <summary>Closes every object to other keys, and says OpenAPI's <c>nullable</c> in the words of JSON Schema.</summary>
    private static void Tighten(JsonNode? node)
    {
        if (node is JsonArray items)
        {
            items.ToList().ForEach(Tighten);
        }
        else if (node is JsonObject schema)
        {
            schema.Select(member => member.Value).ToList().ForEach(Tighten);
            if (schema["type"] is JsonValue type && (string?)type == "object")
            {
                schema.TryAdd("additionalProperties", false);
            }

            if (schema.Remove("nullable"))
            {
                schema["type"] = new JsonArray(schema["type"]!.DeepClone(), "null");
            }
        }
    }

    private static JsonNode Operation(Route route) => Document["paths"]![$"/api/{route.Template}"]![route.Method.ToLowerInvariant()]!;

    private static JsonNode Resolve(JsonNode node) =>
        (string?)node["$ref"] is { } reference ? reference.Split('/').Skip(1).Aggregate(Document, (parent, key) => parent[key]!) : node;
}
