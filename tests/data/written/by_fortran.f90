! Writes the sample table in the ways of Fortran. remake.sh runs it.
program by_fortran
  implicit none
  real(8), parameter :: rows(3, 3) = reshape( &
    [0d0, 1.5d0, 0.25d0, 2d0, 10d0, -0.001953125d0, 0.5d0, 1200d0, 4096d0], [3, 3])

  call save('fortran-list.txt', '*', 'point')
  call save('fortran-list-comma.txt', '*', 'comma')
  call save('fortran-touching.txt', '(2ES24.16E3, ES23.16E2)', 'point')
  call save('fortran-touching-comma.txt', '(2ES24.16E3, ES23.16E2)', 'comma')
  call save('fortran-d.txt', '(3D20.10)', 'point')
  call save('fortran-f0.txt', '(3(F0.9, 1X))', 'point')
  call save('fortran-g0.csv', '(*(G0, :, ","))', 'point')
contains
  subroutine save(name, form, mark)
    character(*), intent(in) :: name, form, mark
    integer :: unit, k
    open(newunit=unit, file=name, decimal=mark, status='replace')
    do k = 1, 3
      if (form == '*') write(unit, *) rows(:, k)
      if (form /= '*') write(unit, form) rows(:, k)
    end do
    close(unit)
  end subroutine
end program
