from snailpy.cli import main

main()
