from shopsat.cli import main

main()
