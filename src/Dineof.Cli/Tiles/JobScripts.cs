namespace Dineof.Cli.Tiles;

/// <summary>The shell scripts that Slurm runs. Limits go on sbatch's command line, so that no user's text is ever in a directive.</summary>
/// <param name="program">The words that start Dineof.</param>
/// <param name="folder">The job's folder, as a full path.</param>
internal sealed class JobScripts(IReadOnlyList<string> program, string folder)
{
    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-0}}\"";

    /// <summary>This program, which every node must find at the same path.</summary>
    public static IReadOnlyList<string> ThisProgram => Environment.ProcessPath switch
    {
        null => ["dineof"],
        var host when Path.GetFileNameWithoutExtension(host) == "dotnet" => [host, Path.Combine(AppContext.BaseDirectory, "dineof.dll")],
        var executable => [executable],
    };

    private string Dineof => string.Join(' ', program.Select(Quote));

    /// <summary>Nothing is special between single quotes, and a single quote itself goes between two such stretches.</summary>
    public static string Quote(string text) => $"'{text.Replace("'", @"'\''")}'";

    /// <summary>
    /// Tasks are numbered from 0 whichever tiles are left, as Slurm limits an array's highest number and not its size.
    /// Task t fills every <paramref name="tasks"/>-th tile from the t-th on, and goes on after one that fails.
    /// </summary>
    public string Tiles(IReadOnlyList<int> tiles, int tasks) => $$"""
        #!/bin/bash
        folder={{Quote(folder)}}
        tiles=({{string.Join(' ', tiles)}})
        status=0
        for ((place = SLURM_ARRAY_TASK_ID; place < ${#tiles[@]}; place += {{tasks}})); do
          index=${tiles[place]}
          {{Dineof}} tiles run "$folder" --index "$index" {{Threads}} >"$folder/tiles/$index.log" 2>&1 || status=1
        done
        exit "$status"

        """;

    public string Merge(bool overwrite) => $$"""
        #!/bin/bash
        folder={{Quote(folder)}}
        exec >"$folder/tiles/merge.log" 2>&1
        exec {{Dineof}} tiles merge "$folder"{{(overwrite ? " --overwrite" : "")}} {{Threads}}

        """;
}
