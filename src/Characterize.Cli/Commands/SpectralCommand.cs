using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Commands;

internal sealed class SpectralCommand : Verb
{
    private readonly Argument<string[]> files;
    private readonly Option<string[]> lights;
    private readonly Option<string?> output;
    private readonly Option<string?> training;
    private readonly Option<string?> reflectances;
    private readonly Option<string?> method;
    private readonly Option<string?> csv;
    private readonly NeutralArgument neutral;
    private readonly ProfileArguments profile;
    private readonly FitArguments fit;

    public SpectralCommand()
        : base(
            "spectral",
            "Gives quality factors, SMI and profiles from spectral sensitivities. Several cameras are ranked.",
            "spectral camera.json --light A --light D65 -o out"
        )
    {
        files = Inputs(
            "SENSITIVITIES",
            "CSV, TSV, xlsx, rawtoaces or DCamProf JSON, or Jiang's database; FILE#NAME picks one camera."
        );
        lights = Texts("--light", "LIGHT", "A light to calibrate for; give it again for another [A and D65].");
        output = Output("DIR", "Where the profile's files, or the ranking's, go.");
        training = Text(
            "--training",
            "FILE",
            "Reflectances to fit to, or a built-in chart's name, in place of the bundled 632."
        );
        reflectances = Text(
            "--reflectances",
            "FILE",
            "Your own reflectances, to give an SMI on [those of --training]."
        );
        method = Text(
            "--method",
            "NAME",
            $"Deliver a basic profile in place of the fit: {string.Join(", ", BasicMethods.Names[..3])}."
        );
        csv = Text("--csv", "FILE", "Write the ranking as CSV.");
        neutral = new NeutralArgument(this);
        profile = new ProfileArguments(this);
        fit = new FitArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: true);
    }

    protected override string ResultKind => ListedResult.Profile;

    public override Exit Run(Call call)
    {
        OutputSettings? target = profile.Output(call, call.Get(output));
        SensitivityFile[] cameras = [.. call.Get(files).SelectMany(SensitivityFile.ReadAll)];

        bool ranks = cameras.Length > 1 || call.Has(csv);
        SpectralProfiling profiling = ReadProfiling(call, ranks);
        Account(call, new IdleOptions(call), ranks);
        return ranks ? Rank(call, profiling, cameras, target) : Profile(call, profiling, cameras[0], target);
    }

    private static Exit Profile(Call call, SpectralProfiling profiling, SensitivityFile file, OutputSettings? target)
    {
        if (target is not null)
            ProfileLights.Check(profiling.Lights);

        if (target is null && profiling.Lights.Count > CameraProfile.UsualCalibrations)
            profiling = WithoutBorrowedMatrices(profiling);

        ProfileResult result = (profiling with { WritesDcp = target is not null }).Run(file, call.Cancel);
        if (target is not null)
            ProfileOutputs.Write(result, target, call.Cancel);

        call.Terminal.Result(result.Profile, () => Describe(result.Profile));
        call.Terminal.Tell(result.Profile.Findings);
        if (LutOutputs.Offer(result.Profile, target) is { } offer)
            call.Terminal.Say(offer);
        return ExitFor(result.Profile.Tolerances);
    }

    private static SpectralProfiling WithoutBorrowedMatrices(SpectralProfiling profiling)
    {
        if (profiling.Labels.ColorMatrices is { } borrowed)
            Remarks.Unused(borrowed.File, "no effect, since no pair of lights is chosen for a DCP.", "Give -o.");

        return profiling with
        {
            Labels = profiling.Labels with { ColorMatrices = null },
        };
    }

    private static Block[] Describe(CameraProfile made)
    {
        SensorAnalysis sensor = made.Sensor!;
        IEnumerable<Block> calibrations =
            made.Calibrations.Count <= CameraProfile.UsualCalibrations
                ? ProfileReport.Results(made)
                : made.Calibrations.SelectMany(one => ProfileReport.Results(made.Only(one)));
        return
        [
            .. Certificate.Opening(made),
            .. SensorPages.Factors(sensor),
            new Heading(SensorPages.Marked("Basic profiles", sensor)),
            .. SensorPages.BasicProfiles(sensor),
            .. SensorPages.Whites(sensor),
            .. calibrations,
            .. ProfileReport.IspMatrices(made),
            .. (sensor.Checks ?? []).SelectMany(SensorPages.Check),
        ];
    }

    /// <summary>One file may hold several cameras, so this has to wait until the files are read.</summary>
    private void Account(Call call, IdleOptions idle, bool ranks)
    {
        if (ranks)
            profile.AccountForRanking(call, idle, output);
        else
            profile.Account(call, idle, output, call.Has(JsonFlag));

        idle.Without(fit.Under, [.. fit.ForCaptures, .. fit.Chart.Capture.Curves]);
        fit.Account(call, idle);
        if (call.Has(fit.Under) && Array.Find(fit.Weighting, call.Has) is { } weighting)
            Remarks.Assumed(weighting.Name, "taken for the training reflectances, and not for the captures' patches.");
        if (call.Has(method))
        {
            idle.Needless([profile.MatrixOnly], "a basic profile has no map");
            idle.Unused([profile.BlueFloor], "a basic profile is not fitted", "Leave --method out.");
        }

        idle.UnusedUnless(
            Encounter.ThreeChannels,
            [lights, .. fit.Weighting, .. profile.ForMatrices],
            "a matrix is made only from three channels"
        );
        idle.Default(lights, "the matrices are for A and D65", when: Encounter.ThreeChannels);
        Remarks.Repeats(call.Get(lights) ?? []);
    }

    private Exit Rank(Call call, SpectralProfiling profiling, SensitivityFile[] cameras, OutputSettings? target)
    {
        if (profiling.Captures.Count > 0 || call.Has(neutral.Option) || profiling.Labels.Tolerances != new Tolerances())
            throw new InputException(Name, "--neutral, --under and tolerances are for one camera, not for a ranking");

        var ranking = new CameraRanking(profiling);
        Ranking result = ranking.Run(cameras, call.Terminal.Stages(), call.Cancel);
        ranking.Write(result, target, call.Get(csv), call.Cancel);

        call.Terminal.Result(result, () => RankingReport.Summary(result));
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }

    private SpectralProfiling ReadProfiling(Call call, bool ranks)
    {
        BasicMethod? basic = BasicMethods.Read(call, method);
        if (basic == BasicMethod.PrincipalComponents)
        {
            throw new InputException(
                method.Name,
                "the principal components profile has an offset, which a DCP cannot hold; choose another"
            );
        }

        ChartSettings settings = fit.Read(call, call.Get(profile.MatrixOnly), weighChart: false);
        settings = profile.WithBlueFloor(call, settings);
        Training set = Training.Load(call.Get(training));
        double[]? weights = fit.Weights(call, set.Names);
        Training? own = call.Has(training) ? set : null;
        if (call.Get(reflectances) is { } path)
            own = Training.Load(path);

        string[] names = call.Has(lights) ? call.Get(lights) : ["A", "D65"];
        Light[] chosen = LightSet.Parse(names);
        return new SpectralProfiling(chosen, set, settings, profile.Labels(call, ranks))
        {
            Method = basic,
            Own = own,
            Weights = weights,
            Neutrals = neutral.Read(call, chosen),
            Captures = fit.Shots(call),
        };
    }
}
