using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Tests.Library;

/// <summary>The library's public surface gives what the command line gives for the same inputs.</summary>
public sealed class LibraryTests : CommandTest
{
    private const string DumpFlags = "--raw-size 600x400 --raw-bits 14 --cfa RGGB --black 512 --raw-offset 16";

    private static readonly Scene DumpScene = new() { Width = 600, Height = 400 };
    private static readonly Characterizer Usual = new() { NoReport = true };
    private static readonly string UnderA = Samples.Example("shoot/A.dng");
    private static readonly string UnderD65 = Samples.Example("shoot/D65.dng");
    private static readonly string Curves = Samples.Example("camera.csv");
    private static readonly string StoredProfile = Samples.Stored("profile-1.json");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void TheLabelsAndLightsReachTheSameDcp()
    {
        var labelled = new Characterizer
        {
            Camera = "M1",
            SerialNumber = "7",
            Lens = "Planar",
            ProfileName = "Line",
            Copyright = "Acme",
            DcpLights = ["A", "D50"],
            NoReport = true,
        };

        Characterization made = labelled.Profile([("A", UnderA), ("D65", UnderD65)], Scratch["lib"], null, Cancel);

        JsonNode typed = Json(
            "profile --under A @shoot/A.dng --under D65 @shoot/D65.dng --camera M1 --serial 7 --lens Planar "
                + "--name Line --copyright Acme --for A --for D50 -o ~cli --no-report"
        );
        AssertSame(typed, made);
        AssertSameFile("profile.dcp");
    }

    [Fact]
    public void DarksAndFlatsAreTakenAsTheCommandTakesThem()
    {
        Take take = SimulatedShoot.Ideal(Samples.Chart).Takes[1] with { Response = level => level + 0.02 };
        string chart = TakeFile.Write(take, Scratch["chart"]);
        string dark = TakeFile.Write(take with { Shade = _ => 0 }, Scratch["dark"]);
        string flat = TakeFile.Write(take with { Cover = new(Spectrum.Ones.Scale(0.8), _ => true) }, Scratch["flat"]);

        Characterization made = Profile(Usual, new ChartShot("D65", chart) { Darks = [dark], Flats = [flat] });

        AssertSame(Json("profile --under D65 ~chart.dng --dark ~dark.dng --flat ~flat.dng"), made);
        AssertSays(made.ToJson(), "dark frame subtracted", "divided by a flat field");
    }

    [Fact]
    public void ADumpIsReadAtItsCornersAndGivesTypedPatches()
    {
        var centers = Samples.Simulated("D65", DumpScene).Centers;
        int[] cornerPatches = [0, 5, 23, 18];
        (double X, double Y)[] corners = [.. cornerPatches.Select(at => (centers[at].X + 3, centers[at].Y))];
        var format = new RawFormat
        {
            Size = (600, 400),
            Bits = 14,
            ColorFilter = "RGGB",
            Black = 512,
            Offset = 16,
        };
        var shot = new ChartShot("D65", WriteDump("d65.raw", "D65", header: 16)) { Corners = corners };

        Characterization made = Profile(new Characterizer { Format = format }, shot);

        string typedCorners = string.Join(',', corners.Select(corner => Invariant($"{corner.X},{corner.Y}")));
        JsonNode typed = Json($"profile --under D65 ~d65.raw {DumpFlags} --corners {typedCorners}");
        AssertSame(typed, made);
        AssertSame(typed["calibrations"]![0]!["patches"], made.Calibrations[0].Patches);
        Assert.Equal(corners[0].X, made.Calibrations[0].Patches[0].Center!.Value.X, tolerance: 0.5);
    }

    [Fact]
    public void ReadingsInMemoryGiveWhatTheirTableGives()
    {
        static string Exactly(Triple rgb) => Invariant($"{rgb.Red:R},{rgb.Green:R},{rgb.Blue:R}\n");
        Scratch.Write("d65.csv", "R,G,B\n" + string.Concat(Samples.Simulated("D65").Patches.Select(Exactly)));

        Characterization made = Usual.ProfileFromShots([Readings("D65")], Scratch["lib"], null, Cancel);

        JsonNode typed = Json("profile --under D65 ~d65.csv");
        AssertSame(typed, made);
        AssertSame(typed["calibrations"]![0]!["patches"], made.Calibrations[0].Patches);
        Assert.Equal(made.ToJson(), Characterization.Load(Scratch["lib/profile.json"]).ToJson());
    }

    [Fact]
    public void VerifyScoresAsTheCommandDoes()
    {
        ProfileScore score = Usual.Verify(
            StoredProfile,
            [new("D65", UnderD65), new("A", UnderA)],
            Scratch["lib"],
            Cancel
        );

        JsonNode typed = Json("verify", StoredProfile, "--under", "A", UnderA, "--under", "D65", UnderD65);
        Assert.Equal(["A", "D65"], score.Lights.Select(light => light.Light));
        foreach (var (light, expected) in score.Lights.Zip(typed["lights"]!.AsArray()))
        {
            Assert.Equal((double)expected!["deltaE2000"]!["mean"]!, light.MeanDeltaE2000, tolerance: 1e-5);
            Assert.Equal((double)expected["deltaE2000"]!["max"]!, light.MaxDeltaE2000, tolerance: 1e-5);
            AssertSame(expected["patches"], light.Patches);
        }
        AssertSame(typed, score.Findings);
        Assert.DoesNotContain("--", File.ReadAllText(Scratch["lib/verification.json"]), StringComparison.Ordinal);
    }

    [Fact]
    public void EmbedWritesTheSameCopies()
    {
        EmbeddedCopies copies = Usual.Embed(StoredProfile, [UnderA, UnderD65], Scratch["lib"], Cancel);

        AssertSame(Json("embed", StoredProfile, UnderA, UnderD65, "-o", Scratch["cli"]), copies.Findings);
        Assert.Equal(["A.dng", "D65.dng"], copies.Files.Select(Path.GetFileName));
        AssertSameFile("D65.dng");
    }

    [Fact]
    public void SensitivitiesGiveTheSameProfileAndFactors()
    {
        var options = new SpectralOptions
        {
            Lights = ["A", "D50"],
            Training = "colorchecker24",
            Neutral = ("D65", new CameraRgb(0.5, 1, 0.7)),
            Shots = [new("D65", UnderD65)],
        };

        Characterization made = Usual.ProfileFromSensitivities(Curves, options, Scratch["lib"], Cancel);

        JsonNode typed = Json(
            "spectral @camera.csv --light A --light D50 --training colorchecker24 --neutral D65=0.5,1,0.7 "
                + "--under D65 @shoot/D65.dng -o ~cli --no-report"
        );
        AssertSame(typed, made);
        AssertSameFile("profile.dcp");
        Assert.Equal((double)typed["neugebauer"]!, made.Sensor!.Neugebauer, tolerance: 1e-5);
        Assert.Equal((double)typed["vora"]!, made.Sensor.Vora, tolerance: 1e-5);
        Assert.Equal((double)typed["cqf"]!, made.Sensor.Cqf, tolerance: 1e-5);
    }

    [Fact]
    public void AnUnusableShotIsAResultThatSaysWhy()
    {
        ChartShot blank = ChartShot.FromReadings("D65", Enumerable.Repeat(new CameraRgb(0.3, 0.5, 0.4), 24));

        Characterization made = Usual.ProfileFromShots([blank], Scratch["lib"], null, Cancel);
        Characterization spectral = Usual.ProfileFromSensitivities(Curves, new() { Shots = [blank] }, null, Cancel);
        ProfileScore score = Usual.Verify(StoredProfile, [blank], Scratch["lib"], Cancel);

        Assert.False(made.IsUsable || spectral.IsUsable || score.IsUsable);
        Assert.False(Directory.Exists(Scratch["lib"]));
        Assert.All([made.Findings, spectral.Findings, score.Findings], findings =>
            AssertSays(findings.Single(finding => finding.Severity == Severity.Error).Remedy, "Characterizer.Chart")
        );
    }

    [Fact]
    public void AnExceptionNamesThePropertiesToSet()
    {
        var dump = new ChartShot("D65", WriteDump("unit --black 2.raw", "D65"));
        var wrongSize = new Characterizer
        {
            Format = new()
            {
                Size = (640, 480),
                Bits = 14,
                ColorFilter = "RGGB",
            },
        };

        AssertRefuses(Usual, dump, "unit --black 2.raw: ", "RawFormat.Size, RawFormat.Bits, RawFormat.ColorFilter");
        AssertRefuses(wrongSize, dump, "RawFormat.Size = 600x400");
        AssertRefuses(new() { Format = new() { ColorFilter = "XY" } }, dump, "RawFormat.ColorFilter: ");
        AssertRefuses(new() { Format = new() { Stride = 0 } }, dump, "RawFormat.Stride: ");
        AssertRefuses(new() { ProfileName = "a\nb" }, dump, "Characterizer.ProfileName: ");
        AssertRefuses(
            Usual,
            new("A", UnderA) { Corners = [(double.NaN, 9), (99, 9), (99, 99), (9, 99)] },
            "ChartShot.Corners"
        );
    }

    [Fact]
    public void BadReadingsAreRefused()
    {
        var grey = new CameraRgb(0.2, 0.2, 0.2);

        AssertRefuses(Usual, ChartShot.FromReadings("A", []), "readings under A: there are none");
        AssertRefuses(Usual, ChartShot.FromReadings("A", [grey, grey]), "readings of 2 patches");
        AssertRefuses(Usual, ChartShot.FromReadings("A", [grey, grey with { G = double.NaN }]), "patch 2");
        Assert.Throws<InputException>(() => Usual.Verify(StoredProfile, [Readings("A"), Readings("a")], null, Cancel));
    }

    [Fact]
    public void APropertyWithoutEffectIsNamed()
    {
        Characterization made = Profile(new() { Format = new() { Size = (600, 400) } }, new("D65", UnderD65));

        AssertSays(made.Findings.Single(finding => finding.Code == "unused").Message, "RawFormat.Size: no effect");
    }

    [Fact]
    public void TheCommandsStoredFindingsLoseTheirFlags()
    {
        ProfileExampleShoot();

        Characterization loaded = Characterization.Load(Scratch["out/profile.json"]);

        AssertSays(File.ReadAllText(Scratch["out/profile.json"]), "--chart");
        Assert.Contains(loaded.Findings, finding =>
            finding.Message.Contains("Characterizer.Chart = ", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task CallsSideBySideStayApart()
    {
        ChartShot[] shots = [new("A", UnderA), new("D65", UnderD65), Readings("TL84"), Readings("D50")];
        string[] alone = [.. shots.Select(shot => Profile(Usual, shot).ToJson())];

        string[] together = await Task.WhenAll(shots.Select(shot => Task.Run(() => Profile(Usual, shot).ToJson())));

        Assert.Equal(alone, together);
    }

    [Fact]
    public void ACancelledCallWritesNothing()
    {
        using var source = new CancellationTokenSource();
        string folder = Scratch["lib"];
        ChartShot[] shots = [new("A", UnderA)];

        Action[] calls =
        [
            () => Usual.ProfileFromShots(shots, folder, new Canceller(source), source.Token),
            () => Usual.ProfileFromSensitivities(Curves, null, folder, source.Token),
            () => Usual.Verify(StoredProfile, shots, folder, source.Token),
            () => Usual.Embed(StoredProfile, [UnderA], folder, source.Token),
        ];

        Assert.All(calls, call => Assert.ThrowsAny<OperationCanceledException>(call));
        Assert.False(Directory.Exists(folder));
    }

    [Fact]
    public void TheManualsExampleRuns()
    {
        WriteDump("a.raw", "A");
        WriteDump("d65.raw", "D65");
        ushort[] dark = [.. Enumerable.Repeat<ushort>(Simulator.Black, DumpScene.Width * DumpScene.Height)];
        Scratch.Write("dark.raw", MemoryMarshal.AsBytes(dark.AsSpan()).ToArray());
        Triple Counts(Triple level) => level * (Simulator.White - Simulator.Black) + Triple.One * Simulator.Black;
        CameraRgb[] counts = [.. Samples.Simulated("D50").Patches.Select(Counts).Select(CameraRgb.From)];
        using var log = new StringWriter();

        Assert.True(ProductionLine.Passes(Scratch.Folder, counts, log, Cancel), log.ToString());
        AssertSays(log.ToString(), "dark skin: ΔE00");
        Assert.True(File.Exists(Scratch["out/report.pdf"]));
    }

    [Fact]
    public void TheManualsExampleIsTheOneThatIsCompiled()
    {
        static string Read(string path) =>
            Regex.Replace(File.ReadAllText(Path.Combine(Corpus.Repository, path)), @"\s+", " ");

        string example = Regex.Match(Read("docs/library.md"), "```csharp(.+?)```").Groups[1].Value;

        Assert.NotEmpty(example);
        AssertSays(Read("tests/Characterize.Cli.Tests/Library/ProductionLine.cs"), example);
    }

    private static Characterization Profile(Characterizer characterizer, ChartShot shot) =>
        characterizer.ProfileFromShots([shot], cancellationToken: Cancel);

    private static ChartShot Readings(string light) =>
        ChartShot.FromReadings(light, Samples.Simulated(light).Patches.Select(CameraRgb.From));

    private static void AssertRefuses(Characterizer characterizer, ChartShot shot, params string[] words) =>
        AssertSays(Assert.Throws<InputException>(() => Profile(characterizer, shot)).Message, words);

    private static void AssertSame(JsonNode typed, Characterization made)
    {
        JsonNode own = JsonNode.Parse(made.ToJson())!;
        static IEnumerable<string> Matrices(JsonNode profile) =>
            profile["calibrations"]!.AsArray().Select(light => light!["colorMatrix"]!.ToJsonString());

        Assert.True(made.IsUsable);
        Assert.Equal(Matrices(typed), Matrices(own));
        Assert.Equal(typed["camera"]!.ToJsonString(), own["camera"]!.ToJsonString());
        AssertSame(typed, made.Findings);
    }

    private static void AssertSame(JsonNode typed, IReadOnlyList<Finding> findings)
    {
        IEnumerable<string> codes = typed["findings"]!.AsArray().Select(finding => (string)finding!["code"]!);

        Assert.Equal(codes.Order(), findings.Select(finding => finding.Code).Order());
        Assert.All(findings, finding => Assert.DoesNotMatch("--[a-z]", finding.Message + finding.Remedy));
    }

    private static void AssertSame(JsonNode? typed, IEnumerable<PatchScore> patches)
    {
        Assert.Equal(Enumerable.Range(1, 24), patches.Select(patch => patch.Id));
        foreach (var (patch, expected) in patches.Zip(typed!.AsArray()))
        {
            Assert.Equal((string?)expected!["name"], patch.Name);
            Assert.Equal((bool)expected["clipped"]!, patch.IsClipped);
            Assert.Equal((double)expected["weight"]! > 0, patch.IsUsed);
            Assert.Equal((double)expected["deltaE2000"]!, patch.DeltaE2000, tolerance: 1e-4);
            Assert.Equal(0, (TripleOf(expected["rgb"]) - patch.Reading.Vector).Length, tolerance: 1e-5);
            Assert.Equal(0, (TripleOf(expected["reference"]) - patch.Reference.Vector).Length, tolerance: 1e-3);
            Assert.Equal(0, (TripleOf(expected["result"]) - patch.Result.Vector).Length, tolerance: 1e-3);
        }
    }

    private void AssertSameFile(string name) =>
        Assert.Equal(File.ReadAllBytes(Scratch[$"cli/{name}"]), File.ReadAllBytes(Scratch[$"lib/{name}"]));

    private string WriteDump(string name, string light, int header = 0) =>
        Scratch.Write(name, [.. new byte[header], .. MemoryMarshal.AsBytes(Samples.Mosaic(DumpScene, light).AsSpan())]);

    /// <summary>Cancels a call once it is under way.</summary>
    private sealed class Canceller(CancellationTokenSource source) : IProgress<string>
    {
        public void Report(string value) => source.Cancel();
    }
}
