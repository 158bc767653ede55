using Microsoft.AspNetCore.OData;

// Started by start.js, with --folder (holds rows.json, and gets the database), --port, --contract and --issuer.
var builder = WebApplication.CreateBuilder(args);
var settings = builder.Configuration;
var tables = Tables.Served(settings.GetValue<bool>("contract"));
Db.File = Path.Combine(settings["folder"]!, "data.db");
var filling = Task.Run(() => Tables.Fill(Path.Combine(settings["folder"]!, "rows.json")));

builder.Logging.SetMinimumLevel(LogLevel.Error);
builder.WebHost.UseUrls($"http://127.0.0.1:{settings["port"]}");
builder.Services.AddTransient<Db>();
builder.Services.AddODataService(tables);
builder.Services.ConfigureHttpJsonOptions(json => Tables.Configure(json.SerializerOptions));
builder.Services.AddOpenApi();
builder.Services.AddGrpc();
if (settings["issuer"] is { Length: > 0 } issuer) builder.Services.AddLogin(issuer);
builder.Services.AddCors(cors => cors.AddDefaultPolicy(policy => policy
    .SetIsOriginAllowed(origin => Uri.TryCreate(origin, UriKind.Absolute, out var uri) && uri.IsLoopback)
    .AllowAnyMethod().AllowAnyHeader().AllowCredentials().SetPreflightMaxAge(TimeSpan.FromHours(1))
    .WithExposedHeaders("ETag", "Location", "OData-EntityId", "Grpc-Status", "Grpc-Message", "Grpc-Status-Details-Bin")));

var app = builder.Build();
// CORS comes first, since the batch middleware answers by itself.
app.UseCors();
if (settings["issuer"] is { Length: > 0 }) app.UseLogin();
app.UseODataQueryRequest();
app.UseODataBatching();
app.UseRouting();
app.UseGrpcWeb();
app.MapControllers();
app.MapGroup("/api").MapSkipTake(tables);
app.MapOpenApi("/api/openapi.json");
app.MapGrpcService<CatalogService>().EnableGrpcWeb();
app.MapGet("/grpc/descriptors", () => Results.Bytes(CatalogService.Descriptors())).ExcludeFromDescription();

await app.StartAsync();
await filling;
Console.WriteLine($"Listening on {app.Urls.Single()}");
// Standard input closes when the parent ends, however it ends.
await Task.WhenAny(Task.Run(Console.In.ReadToEnd), app.WaitForShutdownAsync());
Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
Directory.Delete(settings["folder"]!, recursive: true);
