using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Azure;
using Azure.Storage.Blobs;

namespace Ato.Tests;

/// <summary>A running service as its users have it: an address and a storage account. It uses none of ato's own code.</summary>
internal sealed partial class Service(Uri address, string storage, string? key = null) : IDisposable
{
    public HttpClient Http { get; } = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(address, "/api/"), Timeout = Wait.Patience };

    /// <summary>The process, when it was started here.</summary>
    public AtoProcess? Process { get; private init; }

    public string Storage => storage;

    public string? Key => key;

    /// <summary>Starts <c>ato serve</c> on a free port.</summary>
    public static async Task<Service> ServeAsync(string storage, params (string Name, string Value)[] settings)
    {
        var ato = new AtoProcess(settings.ToDictionary(), "serve", "--port", "0", "--storage", storage);
        await ato.LogsAsync("Listening on");
        return new Service(new Uri(Listening().Match(ato.Error).Groups[1].Value), storage) { Process = ato };
    }

    public Task<HttpResponseMessage> GetAsync(string path) => SendAsync(new HttpRequestMessage(HttpMethod.Get, path));

    public Task<HttpResponseMessage> PostAsync(string path, string body = "", string? operation = null) => PostAsync(path, new StringContent(body, Encoding.UTF8), operation);

    public Task<HttpResponseMessage> PostAsync(string path, HttpContent body, string? operation = null)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, path) { Content = body };
        if (operation is not null)
        {
            request.Headers.Add("Operation-Id", operation);
        }

        return SendAsync(request);
    }

    public Task<HttpResponseMessage> PutAsync(string path, string body) =>
        SendAsync(new HttpRequestMessage(HttpMethod.Put, path) { Content = new StringContent(body, Encoding.UTF8) });

    public async Task<JsonNode> JsonAsync(string path) => await ReadAsync(await GetAsync(path), HttpStatusCode.OK);

    /// <summary>Starts a run and returns its id.</summary>
    public async Task<string> StartAsync(string path, string body = "", string? operation = null) =>
        (string)(await ReadAsync(await PostAsync(path, body, operation), HttpStatusCode.Accepted))["id"]!;

    public Task<JsonNode> EndOfAsync(string id) =>
        Wait.ForAsync(async () => await JsonAsync($"runs/{id}") is var run && (string?)run["status"] is "NotStarted" or "Running" ? null : run);

    public async Task<JsonNode> ResultAsync(string id)
    {
        await EndOfAsync(id);
        return await JsonAsync($"runs/{id}/result");
    }

    public BlobContainerClient Container(string name) => new(storage, name);

    public async Task UploadAsync(string container, string name, string text)
    {
        await Container(container).CreateIfNotExistsAsync();
        await Container(container).GetBlobClient(name).UploadAsync(BinaryData.FromString(text), overwrite: true);
    }

    public async Task<string?> BlobAsync(string container, string name)
    {
        try
        {
            return (await Container(container).GetBlobClient(name).DownloadContentAsync()).Value.Content.ToString();
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return null;
        }
    }

    public static async Task<JsonNode> ReadAsync(HttpResponseMessage response, HttpStatusCode expected)
    {
        string body = await response.Content.ReadAsStringAsync();
        return response.StatusCode == expected ? JsonNode.Parse(body)! : throw new InvalidOperationException($"Expected {expected}, but got {response.StatusCode}: {body}");
    }

    public void Dispose()
    {
        Process?.Dispose();
        Http.Dispose();
    }

    [GeneratedRegex(@"Listening on (\S+)/api/")]
    private static partial Regex Listening();

    private Task<HttpResponseMessage> SendAsync(HttpRequestMessage request)
    {
        if (key is not null)
        {
            request.Headers.Add("x-functions-key", key);
        }

        return Http.SendAsync(request);
    }
}
