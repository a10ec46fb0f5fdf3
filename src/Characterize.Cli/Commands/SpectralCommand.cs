using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Commands;

internal sealed class SpectralCommand : Verb
{
    private readonly Argument<string[]> files;
    private readonly Option<string[]> lights;
    private readonly Option<string?> output,
        training,
        reflectances,
        method,
        csv;
    private readonly ProfileArguments profile;
    private readonly FitArguments fit;

    public SpectralCommand()
        : base(
            "spectral",
            "Gives quality factors, SMI and profiles from spectral sensitivities. Several cameras are ranked.",
            "spectral camera.json --light A --light D65 -o out"
        )
    {
        files = Inputs("SENSITIVITIES", "CSV, TSV, xlsx, or rawtoaces or DCamProf JSON.");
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
        (profile, fit) = (new(this), new(this));
    }

    public override Exit Run(Call call)
    {
        OutputSettings? target = profile.Output(call, call.Get(output));
        SpectralProfiling route = Route(call);
        if (call.Get(files) is not [var only] || call.Get(csv) is not null)
        {
            if (route.Captures.Count > 0 || route.Labels.Tolerances != new Tolerances())
                throw new InputException(Name, "--under and tolerances are for one camera, not for a ranking");
            RankingReport ranking = CameraRanking.Run(
                route,
                call.Get(files),
                target,
                call.Get(csv),
                call.Terminal.Stages(),
                call.Cancel
            );
            call.Terminal.Result(ranking, ranking.Table);
            return Exit.Done;
        }
        if (target is not null)
            ChartProfiling.WarmFirst(route.Lights, light => light);
        ProfileResult result = route.Run(only, call.Cancel);
        var (made, sensor) = (result.Profile, result.Profile.Sensor!);
        if (target is not null)
            ProfileOutputs.Write(result, target, call.Cancel);
        call.Terminal.Result(made, () =>
            [
                new Heading(made.Camera.UniqueCameraModel),
                .. SensorPages.Factors(sensor),
                new Heading("Basic profiles"),
                .. SensorPages.BasicProfiles(sensor),
                .. SensorPages.Whites(sensor),
                .. made.Calibrations.Count <= 2
                    ? ProfileReport.Results(made)
                    : made.Calibrations.SelectMany(one => ProfileReport.Results(made with { Calibrations = [one] })),
                .. (sensor.Checks ?? []).SelectMany(SensorPages.Check),
            ]
        );
        call.Terminal.Tell(made.Findings);
        return ExitFor(made.Tolerances);
    }

    private SpectralProfiling Route(Call call)
    {
        BasicMethod? basic = BasicMethods.Read(call, method);
        if (basic == BasicMethod.PrincipalComponents)
            throw new InputException(
                method.Name,
                "the principal components profile has an offset, which a DCP cannot hold; choose another"
            );
        Training set = Training.Load(call.Get(training));
        ChartSettings settings = fit.Read(call, call.Get(profile.MatrixOnly), weighChart: false);
        Light[] chosen =
        [
            .. (call.Get(lights) is { Length: > 0 } named ? named : ["A", "D65"])
                .Select(Light.Parse)
                .DistinctBy(light => (light.Name, light.Path)),
        ];
        return new(
            chosen,
            set,
            settings with
            {
                Files =
                [
                    .. settings.Files,
                    .. new[] { call.Get(training), call.Get(reflectances) }.OfType<string>().Where(File.Exists),
                ],
            },
            profile.Labels(call)
        )
        {
            Method = basic,
            Own =
                call.Get(reflectances) is { } own ? Training.Load(own)
                : call.Get(training) is null ? null
                : set,
            Weights = fit.Weights(call, set.Names),
            Captures = fit.Shots(call),
        };
    }
}
