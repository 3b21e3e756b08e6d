using Dineof.Cli.Hosting;

return await Application.RunAsync(args, Surroundings.OfProcess());
